using Reheat.Annealing;
using Reheat.Numerics;
using Reheat.Solving;

namespace Reheat.Sets;

/// <summary>
/// The default method on the kernel of a set problem: cooling cycles with the fastest sampler for the graph,
/// taking turns with the other ways that suit it. Without reheating it is a single cooling.
/// </summary>
internal sealed class AnnealingSetSearch : ISearch
{
    // Weighting conflicts keeps 32 bytes an edge in each chain, and is too slow to matter on a larger graph.
    private const long MostWeightedConflicts = 3_000_000;

    // A dense graph has small sets, whose records are fluctuations within this narrow band of temperature.
    private const double DenseSpan = 1.45;

    // Replicas pay the degree at every visit, and one set only when it moves, which is rarer the higher the degree is.
    private const int MostBreedingDegree = 64;

    private readonly SetInstance _instance;
    private readonly SetReduction _reduction;
    private readonly ConflictGraph _graph;
    private readonly int[]? _found;
    private readonly int[] _start;
    private readonly BitMatrix? _matrix;
    private readonly Lazy<Adjacency> _conflicts;
    private readonly double _bound = double.PositiveInfinity;

    /// <summary>Makes what all chains share. <paramref name="found"/> is a set of the instance that preparation came across.</summary>
    public AnnealingSetSearch(SetInstance instance, SetReduction reduction, int[]? found, Run run)
    {
        (_instance, _reduction, _graph, _found) = (instance, reduction, reduction.Kernel, found);
        _conflicts = new(_graph.ToConflictEdges);
        _start = (instance.Start ?? found) is { } start ? _graph.Repair(reduction.Restrict(start))
            : _graph.NonEdgesConflict ? new int[_graph.Count]
            : GreedySet.Find(_graph);

        // A swap costs a few instructions for 512 vertices in the matrix, and as many for each neighbour in the lists.
        bool isDense = _graph.Density * _graph.Count > 16 + (_graph.Count / 200.0);
        if (_graph.NonEdgesConflict || (isDense && _graph.Count <= (_graph.Weights is null ? BitMatrix.MaxSize : RankedLosses.MaxSize)))
        {
            _matrix = _graph.ToMatrix();
        }

        if (_graph.Count == 0 || (!_graph.NonEdgesConflict && !run.Settings.WantsAlternatives && !run.MustCutPreparation(0.5)))
        {
            _bound = CliqueCover.Bound(_graph.Edges, _graph.Weights);
        }
    }

    private bool CanWeightConflicts => _graph.Weights is null && _graph.Density * _graph.Count * _graph.Count / 2 <= MostWeightedConflicts;

    /// <summary>Whether a clique's complement on so many vertices is worth holding: as bits, or with weights as lists.</summary>
    public static bool CanHoldComplement(int count, bool weighted) => count <= (weighted ? 4_000 : 16_000);

    public void Run(Chain chain)
    {
        if (_found is not null)
        {
            chain.Offer(_instance.ToAnswer(_found));
        }

        // Sums of real weights differ in their last bits with the order of adding.
        double optimalEnergy = -_bound * (_graph.Weights is null || Array.TrueForAll(_graph.Weights, double.IsInteger) ? 1 : 1 - 1e-14);
        var annealer = new Annealer(chain, values => _instance.ToAnswer(_reduction.Lift(values)), optimalEnergy) { EnergyOffset = -_reduction.Offset };
        var incumbent = new SetIncumbent(_graph, [.. _start]);
        annealer.Consider(incumbent.Values, -incumbent.Weight);
        if (chain.IsRunning)
        {
            new Portfolio(Ways(chain)).Run(annealer, incumbent);
        }
    }

    private List<Way> Ways(Chain chain)
    {
        double meanWeight = _graph.MeanWeight;
        double coldest = Math.Max(_graph.Weights?.Min() ?? 1, meanWeight / 50) / 12;
        var range = new TemperatureRange(meanWeight, meanWeight / 3, coldest);
        List<Way> ways = _matrix is not null && _graph.Weights is null ? BitPlaneWays(chain, range, _matrix) : InsertionWays(chain, range, meanWeight);
        return chain.Settings.Options.Reheat ? ways : ways[..1];
    }

    private List<Way> BitPlaneWays(Chain chain, TemperatureRange range, BitMatrix matrix)
    {
        SwapSampler Swaps(int[] start, bool favoursRare) => new(matrix, start, favoursRare, chain.NewRandom());
        var cooling = new CoolingWay(start => Swaps(start, favoursRare: false), range with { UsefulSpan = DenseSpan }, mostClaim: 1) { NearMiss = 1 };

        // The search among rare vertices is hot, so that it gets about, and therefore falls a vertex short even where it suits.
        List<Way> ways = [cooling, new SteadyWay(start => Swaps(start, favoursRare: true), cooling, heat: 1.45, leastClaim: 0.07) { NearMiss = 1 }];
        if (CanWeightConflicts)
        {
            ways.Add(new SteadyWay(start => Weighting(start, chain), cooling, heat: 1, leastClaim: 0.03) { NearMiss = 0 });
        }

        return ways;
    }

    private List<Way> InsertionWays(Chain chain, TemperatureRange range, double meanWeight)
    {
        List<Way> ways = [];
        TemperatureRange denseRange = range with { UsefulSpan = DenseSpan };
        if (_matrix is { } matrix)
        {
            // A small set takes the heaviest vertices, which may lie far above the mean.
            double heavy = _graph.Weights!.Sum(weight => weight / meanWeight * weight) / _graph.Count;
            ways.Add(new CoolingWay(start => new WeightedSwapSampler(_graph, matrix, start, chain.NewRandom()), denseRange with { Hottest = heavy }, mostClaim: 1) { NearMiss = meanWeight });
        }

        // Sweeps are quick to a good set, but swaps or breeding usually pass them and should then have the time.
        bool breeds = _graph.Density * _graph.Count <= MostBreedingDegree;
        double sweepClaim = breeds || _matrix is not null ? 0.15 : 1;
        var cooling = new CoolingWay(start => new InsertionSampler(_graph, start, chain.NewRandom()), breeds ? range : denseRange, sweepClaim) { NearMiss = meanWeight };
        ways.Add(cooling);
        if (breeds)
        {
            ways.Add(new BreedingWay(() => new(_graph, chain.NewRandom()), range) { NearMiss = meanWeight });
        }

        if (_graph.Weights is not null)
        {
            // Whole chains of moves cross barriers without heat, so they work colder.
            var chainRange = new TemperatureRange(range.Hottest, meanWeight / 10, range.Coldest / 2);
            ways.Add(new CoolingWay(start => new EjectionSampler(_graph, start, chain.NewRandom()), chainRange, mostClaim: 0.3) { NearMiss = meanWeight });
        }

        if (CanWeightConflicts)
        {
            // Its moves cost the degree, so it is at home here.
            ways.Add(new SteadyWay(start => Weighting(start, chain), cooling, heat: 1, leastClaim: 0.3) { NearMiss = double.PositiveInfinity, FollowsBest = true });
        }

        return ways;
    }

    private ConflictWeightingSampler Weighting(int[] start, Chain chain) => new(_conflicts.Value, start, chain.NewRandom());
}
