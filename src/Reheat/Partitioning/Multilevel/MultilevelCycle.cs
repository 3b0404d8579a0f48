using System.Runtime.InteropServices;
using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Partitioning;

/// <summary>Coarsens a graph, partitions the coarsest one, and anneals the boundary on each level on the way back.</summary>
internal sealed class MultilevelCycle(PartitionGraph graph, Chain chain)
{
    public const double MinEffort = 2;

    private const int ClusteringRounds = 2;

    // Coarsening ends when a level keeps more than this share of the vertices.
    private const double MaxKeptVertices = 0.9;

    // A random graph keeps its edges, so each level costs as much time and memory as the first. A large one is annealed as it is.
    private const double MaxKeptEntries = 0.75;
    private const long LargeLevel = 2_000_000;

    // Below this degree, even a graph without short cycles loses enough edges within its clusters.
    private const int MinStallingDegree = 8;

    // A level that has shrunk by a factor gets this power of it in further tries, if the best cuts under this share of the
    // edges. Fine levels reshape a longer boundary so much that a coarse cut says little.
    private const double BranchingExponent = 0.75;
    private const double MaxBranchingCut = 0.025;

    // Growing the parts of a larger graph would take too long.
    private const int MaxGrownVertices = 50_000;

    // Cycles differ in how far they coarsen and how hot they anneal, since no one choice suits every graph. Temperatures
    // are ratios to the degree: the parts of a mesh melt at about 0.28, and their boundaries move well below that.
    private const double MinVerticesPerPart = 8;
    private const double MaxVerticesPerPart = 32;
    private const double MinClusterSize = 15;
    private const double MaxClusterSize = 80;
    private const double MinRatio = 0.07;
    private const double MaxRatio = 0.22;
    private const double FirstCycleRatio = 0.1;

    // The work of coarsening a level, and the time of a whole cycle, in passes.
    private const int CoarseningPasses = 12;
    private const int CyclePasses = 30;

    // A partition that was only grown is far from good, and its graph is tiny, so it is annealed so much hotter and longer.
    private const double FirstRatio = 1.5;
    private const double FirstEffort = 8;

    private readonly Budget _budget = chain.Budget;
    private readonly LevelAnnealer _levels = new(graph, chain);
    private readonly double _totalEdgeWeight = graph.Edges.Weights?.Sum() / 2 ?? graph.Edges.EdgeCount;
    private Rng _random = chain.NewRandom();

    // The present cycle's limits on a cluster's weight, as such and in mean vertices of its level, and its temperature ratio.
    private double _maxWeight;
    private double _maxShrinking;
    private double _ratio;
    private bool _branches;

    /// <summary>How long each level is annealed, in tries for each entry of its graph.</summary>
    public double Effort { get; set; } = MinEffort;

    /// <summary>The first cycle must not give up when the chain stops, since there is no answer yet.</summary>
    private bool MayGiveUp => !chain.Incumbent.IsEmpty;

    /// <summary>A new partition, or null if the cycle gave up.</summary>
    public int[]? Create() => Run(start: null, graph.Pinned);

    /// <summary>A partition that goes on from <paramref name="start"/>, and may take over the mate's boundaries. Null if the cycle gave up.</summary>
    public int[]? Combine(int[] start, int[] mate) => Run(start, Overlay(Overlay(start, mate), graph.Pinned));

    /// <summary>Anneals the finest level alone, at the cold end.</summary>
    public int[] Refine(int[] start) => Rebalancer.Balance(graph, _levels.Anneal(graph, [.. start], MinRatio, Effort).PartOf, graph.MaxPartWeight);

    /// <summary>Numbers the groups of vertices on which both labellings agree.</summary>
    private static int[] Overlay(int[] first, int[]? second)
    {
        if (second is null)
        {
            return first;
        }

        var numbers = new Dictionary<long, int>();
        var groups = new int[first.Length];
        for (int vertex = 0; vertex < groups.Length; vertex++)
        {
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, (first[vertex] * 1_000_003L) + second[vertex], out bool known);
            groups[vertex] = number = known ? number : numbers.Count;
        }

        return groups;
    }

    private static bool HasStalled(Adjacency fine, Adjacency coarse) =>
        coarse.VertexCount > MaxKeptVertices * fine.VertexCount || (coarse.Size > LargeLevel && coarse.Size > MaxKeptEntries * fine.Size);

    /// <summary>Deals the vertices out in order.</summary>
    private static int[] Deal(PartitionGraph level) =>
        [.. Enumerable.Range(0, level.Count).Select(vertex => level.IsFree(vertex) ? (int)((long)vertex * level.Parts / level.Count) : level.Pinned![vertex])];

    /// <summary>Vertices of different groups are never contracted. Each group lies in one part of the start, and holds one kind of pin.</summary>
    private int[]? Run(int[]? start, int[]? groups)
    {
        _maxWeight = graph.TotalWeight / graph.Parts / Between(MinVerticesPerPart, MaxVerticesPerPart);
        _maxShrinking = Between(MinClusterSize, MaxClusterSize);

        // The first cycle may be the only one, so it takes no chances.
        _ratio = MayGiveUp ? Between(MinRatio, MaxRatio) : FirstCycleRatio;
        _branches = chain.Incumbent.Energy < MaxBranchingCut * _totalEdgeWeight;
        return SolveOnce(graph, start, groups) is { } found
            ? Rebalancer.Balance(graph, found.PartOf, graph.MaxPartWeight)
            : null;
    }

    private double Between(double min, double max) => min * Math.Pow(max / min, _random.NextDouble());

    /// <summary>
    /// Coarse levels decide where the parts lie, and cost little. So a level is partitioned the more often the more it has
    /// shrunk from the one before, and each try is combined with the best so far.
    /// </summary>
    private LevelPartition? Solve(PartitionGraph level, int[]? start, int[]? groups, double shrinking)
    {
        LevelPartition? best = SolveOnce(level, start, groups);
        double tries = _branches && start is null ? Math.Pow(shrinking, BranchingExponent) : 0;
        while (best is not null && tries-- >= 1 + _random.NextDouble() && SolveOnce(level, start, groups) is { } other)
        {
            (best, other) = other.Cut < best.Cut ? (other, best) : (best, other);
            LevelPartition? child = SolveOnce(level, best.PartOf, Overlay(Overlay(best.PartOf, other.PartOf), groups));
            best = child?.Cut <= best.Cut ? child : best;
        }

        return best;
    }

    private LevelPartition? SolveOnce(PartitionGraph level, int[]? start, int[]? groups)
    {
        // Coarsening and the way back cannot be interrupted, so they begin only if they can end in time.
        if (MayGiveUp && !(_budget.IsRunning && _budget.HasTimeFor(CyclePasses)))
        {
            return null;
        }

        if (WouldStall(level.Edges))
        {
            return AnnealCoarsest(level, start);
        }

        // The first answer on a large graph must not wait for good clusters.
        int rounds = MayGiveUp || level.Edges.Size <= LargeLevel ? ClusteringRounds : 1;
        var coarsening = new Coarsening(level, LabelPropagation.Labels(level, groups, Math.Min(_maxWeight, _maxShrinking * level.MeanWeight), rounds, _random.Fork()));
        _budget.CountWork(CoarseningPasses * level.Edges.Size);
        if (_budget.StopReason == StopReason.Cancelled)
        {
            // Whoever cancels wants any answer now.
            return new(Deal(level), double.PositiveInfinity);
        }

        if (HasStalled(level.Edges, coarsening.Coarse.Edges))
        {
            return AnnealCoarsest(level, start);
        }

        LevelPartition? coarse = Solve(coarsening.Coarse, coarsening.Restrict(start), coarsening.Restrict(groups), (double)level.Edges.Size / coarsening.Coarse.Edges.Size);
        return coarse is null || (MayGiveUp && !_budget.HasTimeFor(CyclePasses / 3)) ? null : _levels.Anneal(level, coarsening.Project(coarse.PartOf), _ratio, Effort);
    }

    /// <summary>Finding out by coarsening takes as long as several sweeps, which a large graph can ill afford.</summary>
    private bool WouldStall(Adjacency edges) =>
        edges.Size > LargeLevel && 2L * edges.EdgeCount >= (long)MinStallingDegree * edges.VertexCount && ShortCycles.AreRare(edges, _random.Fork());

    private LevelPartition AnnealCoarsest(PartitionGraph level, int[]? start) =>
        start is not null ? _levels.Anneal(level, [.. start], _ratio, Effort)
        : level.Count > MaxGrownVertices ? _levels.Anneal(level, Deal(level), _ratio, FirstEffort * Effort)
        : _levels.Anneal(level, RegionGrowing.Grow(level, _random.Fork()), FirstRatio * _ratio, FirstEffort * Effort);
}
