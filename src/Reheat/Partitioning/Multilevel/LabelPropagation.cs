using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Partitioning;

/// <summary>
/// Finds clusters by size-constrained label propagation: in each round, every vertex joins the cluster to which it is
/// tied most strongly. Unlike a matching, that seldom contracts an edge between two communities or across a bridge.
/// </summary>
internal sealed class LabelPropagation
{
    private const int None = -1;

    // Vertices are visited in random order within stretches, which keeps a large graph's memory local.
    private const int Stretch = 4096;

    // Ratings vary by this share, so that cycles differ. Weights below that share of the mean all rate alike, even zero.
    private const double RatingNoise = 0.3;
    private const double SmallWeightShare = 0.01;

    private readonly PartitionGraph _graph;
    private readonly int[]? _groups;
    private readonly double _maxWeight;
    private readonly double _smallWeight;
    private readonly int[] _labelOf;
    private readonly Cluster[] _clusters;

    // The labels around the vertex that is being visited.
    private readonly int[] _met;

    // The leaves of a hub and isolated vertices would never shrink, so those that are left out gather by favourite.
    private readonly Dictionary<(int Favourite, int Group), int> _gatheringAt = [];
    private Rng _random;

    private LabelPropagation(PartitionGraph graph, int[]? groups, double maxWeight, Rng random)
    {
        (_graph, _groups, _maxWeight, _random) = (graph, groups, maxWeight, random);
        _smallWeight = (SmallWeightShare * graph.MeanWeight) + 1e-300;
        (_labelOf, _clusters, _met) = (Indices.Below(graph.Count), new Cluster[graph.Count], new int[graph.Count]);
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            _clusters[vertex].Weight = graph.VertexWeights[vertex];
            for (int position = graph.Edges.Starts[vertex]; position < graph.Edges.Starts[vertex + 1]; position++)
            {
                _clusters[vertex].Volume += graph.Edges.WeightAt(position);
            }
        }
    }

    /// <summary>Each vertex's label. A cluster weighs at most <paramref name="maxWeight"/>, unless it is one vertex, and lies within one of the groups.</summary>
    public static int[] Labels(PartitionGraph graph, int[]? groups, double maxWeight, int rounds, Rng random)
    {
        int[] order = random.Permutation(Math.Min(Stretch, graph.Count));
        var propagation = new LabelPropagation(graph, groups, maxWeight, random);
        for (int round = 1; round <= rounds; round++)
        {
            propagation.VisitAll(order, gathers: round == rounds);
        }

        return propagation._labelOf;
    }

    [MethodImpl(Hot.Loop)]
    private void VisitAll(int[] order, bool gathers)
    {
        for (int first = 0; first < _labelOf.Length; first += Stretch)
        {
            foreach (int offset in order)
            {
                if (first + offset < _labelOf.Length)
                {
                    Visit(first + offset, gathers);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Visit(int vertex, bool gathers)
    {
        var (edges, clusters, labelOf, groups, met) = (_graph.Edges, _clusters, _labelOf, _groups, _met);
        var (weight, volume, count, own) = (_graph.VertexWeights[vertex], 0.0, 0, labelOf[vertex]);
        for (int position = edges.Starts[vertex], end = edges.Starts[vertex + 1]; position < end; position++)
        {
            int neighbour = edges.Targets[position];
            volume += edges.WeightAt(position);
            clusters[met[count++] = labelOf[neighbour]].Tie += groups is null || groups[neighbour] == groups[vertex] ? edges.WeightAt(position) : 0;
        }

        clusters[own].Add(-weight, -volume);
        var (best, bestRating) = (own, 0.0);
        foreach (int label in met.AsSpan(0, count))
        {
            // A tie counts less for a heavy cluster, and for one of many edges, or hubs would take all their neighbours.
            ref Cluster cluster = ref clusters[label];
            double rating = cluster.Tie * cluster.Tie * (1 + (RatingNoise * _random.NextDouble())) / Math.Sqrt(cluster.Volume * (cluster.Weight + _smallWeight));
            cluster.Tie = 0;
            if (rating > bestRating && (label == own || cluster.Weight + weight <= _maxWeight))
            {
                (best, bestRating) = (label, rating);
            }
        }

        if (gathers && bestRating == 0 && count <= 1 && own == vertex)
        {
            best = Gather(vertex, favourite: count == 0 ? None : met[0]);
        }

        clusters[labelOf[vertex] = best].Add(weight, volume);
    }

    /// <summary>Pairs a vertex with the last one of its group that was left out by the same neighbouring cluster, or lets it wait for the next.</summary>
    private int Gather(int vertex, int favourite)
    {
        var key = (favourite, _groups?[vertex] ?? 0);
        return _gatheringAt.Remove(key, out int waiting) && _clusters[waiting].Weight + _graph.VertexWeights[vertex] <= _maxWeight ? waiting : _gatheringAt[key] = vertex;
    }

    private struct Cluster
    {
        public double Weight;

        /// <summary>The weighted degrees of its vertices, summed.</summary>
        public double Volume;

        /// <summary>The weight of its edges to the vertex that is being visited.</summary>
        public double Tie;

        public void Add(double weight, double volume) => (Weight, Volume) = (Weight + weight, Volume + volume);
    }
}
