using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Sets;

/// <summary>Chooses the strategies that suit a graph, and holds the matrix that all chains' samplers share.</summary>
internal sealed class SetStrategies
{
    // A swap costs a few instructions for 512 vertices in the matrix, and as many for each neighbour in the lists.
    private const int DenseDegree = 16;
    private const double DenseDegreePerVertex = 1 / 200.0;

    // A dense graph has small sets, whose records are fluctuations within a narrow band of temperature. Without weights it is narrower still.
    private const double DenseSpan = 1.45;
    private const double SwapSpan = 1.2;

    // The critical temperature is near this ratio to the mean weight.
    private const double GuessRatio = 1 / 3.0;

    // The coldest temperature is this ratio to the lightest weight, and weights below this share of the mean hardly count.
    private const double ColdestRatio = 1 / 12.0;
    private const double NegligibleWeight = 0.02;

    // The search among rare vertices is hotter than critical, so that it gets about.
    private const double RareRatio = 1.45;

    // Replicas pay the degree at every visit, and one set only when it moves, which is rarer the higher the degree is.
    private const int MaxMemeticDegree = 64;

    // Weighting conflicts keeps 32 bytes an edge in each chain, and is too slow to matter on a larger graph.
    private const long MaxWeightedConflicts = 3_000_000;

    // What that sampler has learnt about the graph is worth keeping, unless it has fallen this many vertices behind.
    private const int MaxWeightingLag = 3;

    private static readonly Weighting Main = new(Initial: 1, Min: 0.01, Max: 1);
    private static readonly Weighting Memetic = Main with { Min = 0.03 };

    // It needs no high ceiling, since where it suits, mild cycles fall far behind. Until a crystal grows its results say nothing.
    private static readonly Weighting Melted = Main with { Initial = 0.3, Max = 0.3, MinSetUpWork = 5_000_000, NearMiss = double.PositiveInfinity };

    // Sweeps are quick to a good set, but swaps or a population usually pass them and should then have the time.
    private static readonly Weighting Overtaken = Main with { Initial = 0.15, Max = 0.15 };

    // Being hot, the search among rare vertices falls a vertex short even where it suits.
    private static readonly Weighting Rare = new(Initial: 0.1, Min: 0.07, Max: 1) { NearMiss = 1 };

    // Conflict weighting often gains only after a long time without, so it never counts as behind.
    private static readonly Weighting Conflicts = new(Initial: 0.3, Min: 0.3, Max: 1) { NearMiss = double.PositiveInfinity };

    private readonly ConflictGraph _graph;
    private readonly BitMatrix? _matrix;
    private readonly double _meanWeight;
    private readonly TemperatureRange _range;

    public SetStrategies(ConflictGraph graph)
    {
        (_graph, _meanWeight) = (graph, graph.MeanWeight);
        _range = new(_meanWeight, GuessRatio * _meanWeight, ColdestRatio * Math.Max(graph.Weights?.Min() ?? 1, NegligibleWeight * _meanWeight));
        bool isDense = Degree > DenseDegree + (DenseDegreePerVertex * graph.Count);
        if (graph.NonEdgesConflict || (isDense && graph.Count <= (graph.Weights is null ? BitMatrix.MaxSize : RankedLosses.MaxSize)))
        {
            _matrix = graph.ToMatrix();
        }
    }

    private double Degree => _graph.Density * _graph.Count;

    /// <summary>New strategies for one chain, the quickest to a good set first. Without reheating that is the only one.</summary>
    public Strategy[] For(Chain chain)
    {
        IEnumerable<Strategy> strategies = _matrix is not null && _graph.Weights is null ? OnBitPlanes(chain, _matrix) : ByInsertion(chain);
        return chain.Settings.Options.Reheat ? [.. strategies] : [strategies.First()];
    }

    private IEnumerable<Strategy> OnBitPlanes(Chain chain, BitMatrix matrix)
    {
        SwapSampler Swaps(int[] start) => new(matrix, start, favoursRare: false, chain.NewRandom());
        TemperatureRange range = _range with { UsefulSpan = SwapSpan };

        // A run without reheats is one whole cooling.
        CoolingStrategy swaps = Cooling("swaps", Main, chain, range, Swaps, chain.Settings.Options.Reheat ? ReheatStyle.Mild : ReheatStyle.Critical);
        yield return swaps;
        yield return Cooling("melted-swaps", Melted, chain, range, Swaps, ReheatStyle.Melting);

        // It starts from nothing, so that its record is all its own.
        yield return new SteadyStrategy<ISampler>(
            "rare-swaps", Rare, chain, swaps, () => new SwapSampler(matrix, new int[_graph.Count], favoursRare: true, chain.NewRandom()), _ => RareRatio * swaps.Cycles.CriticalTemperature);
    }

    private IEnumerable<Strategy> ByInsertion(Chain chain)
    {
        // Where weights vary widely few vertices matter: they lie far above the mean, and have few rivals that matter.
        double spread = _graph.RelativeWeightVariance;
        TemperatureRange denseRange = _range with { Hottest = _meanWeight * (1 + spread), UsefulSpan = DenseSpan };
        bool suitsPopulation = Degree <= MaxMemeticDegree * Math.Max(1, spread);
        if (_matrix is { } matrix)
        {
            yield return Cooling("weighted-swaps", Main, chain, denseRange, start => new WeightedSwapSampler(_graph, matrix, start, chain.NewRandom()));
        }

        CoolingStrategy sweeps = Cooling(
            "insertions", suitsPopulation || _matrix is not null ? Overtaken : Main, chain, Degree <= MaxMemeticDegree ? _range : denseRange, start => new InsertionSampler(_graph, start, chain.NewRandom()));
        yield return sweeps;
        if (suitsPopulation)
        {
            yield return new MemeticSetStrategy(Memetic with { NearMiss = _meanWeight }, chain, _graph, _range);
        }

        if (_graph.Weights is null && _graph.Edges.EdgeCount <= MaxWeightedConflicts)
        {
            yield return new SteadyStrategy<ISampler>(
                "conflict-weighting", Conflicts, chain, sweeps, () => new ConflictWeightingSampler(_graph.Edges, chain.Incumbent.State, chain.NewRandom()), _ => sweeps.Cycles.CriticalTemperature)
            {
                MaxLag = MaxWeightingLag,
            };
        }
    }

    private CoolingStrategy Cooling(string name, Weighting weighting, Chain chain, TemperatureRange range, Func<int[], ISweepSampler> create, ReheatStyle style = ReheatStyle.Critical) =>
        new(name, weighting with { NearMiss = Math.Max(_meanWeight, weighting.NearMiss) }, chain, () => new(chain, create(chain.Incumbent.State), range, style));
}
