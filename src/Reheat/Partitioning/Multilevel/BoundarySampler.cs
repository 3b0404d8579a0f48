using System.Runtime.CompilerServices;
using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Partitioning;

/// <summary>
/// Metropolis sweeps over the vertices on a partition's boundary, each trying a neighbour's part. Weight over the limit
/// has a price, which rises while there is any and falls while there is none. So the chain passes through
/// partitions that are a little out of balance, even where the limit leaves no slack, and keeps returning.
/// </summary>
internal sealed class BoundarySampler : ISampler
{
    public const int TriesPerStep = 512;

    // At first a mean vertex over the limit costs this share of its edges. The price moves by a factor a step, within a wide range.
    private const double FirstPriceShare = 0.25;
    private const double PriceChange = 1.05;
    private const double PriceRange = 1000;

    private readonly PartitionGraph _graph;
    private readonly double _limit;
    private readonly SiteValues _partOf;
    private readonly double[] _partWeights;
    private readonly Vertex[] _vertices;
    private readonly int[] _boundary;
    private readonly float[] _variates;
    private readonly double _basePrice;
    private Rng _random;
    private int _boundaryCount;
    private int _next;
    private int _overweightParts;
    private double _price;

    /// <summary>Takes over a partition, which need not be within the limit.</summary>
    public BoundarySampler(PartitionGraph graph, double limit, int[] partOf, float[] variates, Rng random)
    {
        (_graph, _limit, _partOf, _variates, _random) = (graph, limit, new(partOf, graph.Parts), variates, random);
        (_partWeights, _vertices, _boundary) = (graph.WeighParts(partOf), new Vertex[graph.Count], new int[graph.Count + 1]);
        _overweightParts = _partWeights.Count(weight => weight > limit);
        (Energy, TypicalDegree) = Measure(partOf);
        _price = _basePrice = FirstPriceShare * TypicalDegree / Math.Max(graph.MeanWeight, 1e-300);
        KeepIfBalanced();
    }

    /// <summary>The cut.</summary>
    public double Energy { get; private set; }

    /// <summary>The least cut within the limit, or infinity.</summary>
    public double BestEnergy => _partOf.BestEnergy;

    public long StepWork { get; private set; }

    public int BoundaryCount => _boundaryCount;

    /// <summary>The geometric mean of the boundary's weighted degrees, which hubs do not sway. Temperatures follow it.</summary>
    public double TypicalDegree { get; }

    [MethodImpl(Hot.Loop)]
    public void Step(double temperature)
    {
        var (vertices, boundary, variates) = (_vertices, _boundary, _variates);
        int place = _random.Next(variates.Length - TriesPerStep);
        StepWork = 3 * TriesPerStep;
        for (int tried = 0; tried < TriesPerStep && _boundaryCount > 0; tried++)
        {
            _next = _next + 1 >= _boundaryCount ? 0 : _next + 1;
            int vertex = boundary[_next];
            ref Vertex state = ref vertices[vertex];
            double allowed = temperature * variates[place + tried];
            if (state.ForeignCount == 0 && _graph.Edges.Degree(vertex) == 0)
            {
                // A whole component, once contracted, drifts to wherever there is room, at a third of its tries.
                TryMove(vertex, _partOf.ValueAfter(vertex, _random.Next(_graph.Parts - 1)), allowed - temperature);
            }
            else if (state.ForeignCount == 0)
            {
                (state.IsListed, boundary[_next]) = (false, boundary[--_boundaryCount]);
            }
            else if (state.Lean < allowed || (_overweightParts > 0 && _partWeights[_partOf[vertex]] > _limit))
            {
                TryMove(vertex, ForeignPartNear(vertex), allowed);
            }
        }

        // A part with room may touch no overweight one, in a graph that is not connected.
        if (_overweightParts > 0 && _random.Next(vertices.Length) is var stray && _graph.IsFree(stray))
        {
            TryMove(stray, _partOf.ValueAfter(stray, _random.Next(_graph.Parts - 1)), temperature);
        }

        _price = Math.Clamp(_overweightParts > 0 ? _price * PriceChange : _price / PriceChange, _basePrice / PriceRange, _basePrice * PriceRange);
    }

    public int[] Current() => _partOf.Current();

    public int[] Best() => double.IsFinite(BestEnergy) ? _partOf.Best() : Current();

    [MethodImpl(Hot.Loop)]
    private (double Cut, double TypicalDegree) Measure(int[] partOf)
    {
        Adjacency edges = _graph.Edges;
        var (cut, logDegrees, counted) = (0.0, 0.0, 0);
        for (int vertex = 0; vertex < partOf.Length; vertex++)
        {
            var (degree, foreign, foreignCount) = (0.0, 0.0, 0);
            for (int position = edges.Starts[vertex]; position < edges.Starts[vertex + 1]; position++)
            {
                int isForeign = partOf[edges.Targets[position]] != partOf[vertex] ? 1 : 0;
                degree += edges.WeightAt(position);
                foreign += isForeign * edges.WeightAt(position);
                foreignCount += isForeign;
            }

            // A pinned vertex passes for one that is listed already.
            _vertices[vertex] = new() { Lean = degree - (2 * foreign), ForeignCount = foreignCount, IsListed = !_graph.IsFree(vertex) };
            cut += foreign / 2;
            if (foreign > 0)
            {
                (logDegrees, counted) = (logDegrees + Math.Log(degree), counted + 1);
            }

            if (foreignCount > 0 || edges.Degree(vertex) == 0)
            {
                List(vertex);
            }
        }

        return (cut, Math.Exp(logDegrees / Math.Max(counted, 1)));
    }

    [MethodImpl(Hot.Inline)]
    private int ForeignPartNear(int vertex)
    {
        ReadOnlySpan<int> partOf = _partOf.Values;
        int own = partOf[vertex];
        if (_graph.Parts == 2)
        {
            return 1 - own;
        }

        ReadOnlySpan<int> neighbours = _graph.Edges.Neighbours(vertex);
        int index = _random.Next(neighbours.Length);
        while (partOf[neighbours[index]] == own)
        {
            index = index + 1 == neighbours.Length ? 0 : index + 1;
        }

        return partOf[neighbours[index]];
    }

    [MethodImpl(Hot.Loop)]
    private void TryMove(int vertex, int to, double allowed)
    {
        Adjacency edges = _graph.Edges;
        ReadOnlySpan<int> partOf = _partOf.Values;
        int from = partOf[vertex];
        double weight = _graph.VertexWeights[vertex];
        double added = double.MinNative(double.MaxNative(_partWeights[to] + weight - _limit, 0), weight);
        double removed = double.MinNative(double.MaxNative(_partWeights[from] - _limit, 0), weight);
        allowed -= _price * (added - removed);
        StepWork += 10;
        if (_vertices[vertex].Lean >= allowed)
        {
            return;
        }

        double change = 0;
        for (int position = edges.Starts[vertex], end = edges.Starts[vertex + 1]; position < end; position++)
        {
            int part = partOf[edges.Targets[position]];
            change += ((part == from ? 1 : 0) - (part == to ? 1 : 0)) * edges.WeightAt(position);
        }

        StepWork += edges.Degree(vertex);
        if (change < allowed)
        {
            Energy += change;
            Move(vertex, from, to, weight);
            _vertices[vertex].Lean -= 2 * change;
            KeepIfBalanced();
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Move(int vertex, int from, int to, double weight)
    {
        Adjacency edges = _graph.Edges;
        ReadOnlySpan<int> partOf = _partOf.Values;
        _overweightParts -= (_partWeights[from] > _limit ? 1 : 0) + (_partWeights[to] > _limit ? 1 : 0);
        _overweightParts += ((_partWeights[from] -= weight) > _limit ? 1 : 0) + ((_partWeights[to] += weight) > _limit ? 1 : 0);
        _partOf[vertex] = to;
        int estranged = 0;
        for (int position = edges.Starts[vertex], end = edges.Starts[vertex + 1]; position < end; position++)
        {
            int neighbour = edges.Targets[position];
            int turn = (partOf[neighbour] == from ? 1 : 0) - (partOf[neighbour] == to ? 1 : 0);
            ref Vertex state = ref _vertices[neighbour];
            state.Lean -= 2 * turn * edges.WeightAt(position);
            state.ForeignCount += turn;
            estranged += turn;
            List(neighbour);
        }

        _vertices[vertex].ForeignCount += estranged;
        List(vertex);
        StepWork += 10 + (2 * edges.Degree(vertex));
    }

    [MethodImpl(Hot.Inline)]
    private void List(int vertex)
    {
        _boundary[_boundaryCount] = vertex;
        _boundaryCount += _vertices[vertex].IsListed ? 0 : 1;
        _vertices[vertex].IsListed = true;
    }

    [MethodImpl(Hot.Inline)]
    private void KeepIfBalanced()
    {
        if (_overweightParts == 0)
        {
            _partOf.KeepIfBest(Energy);
        }
    }

    private struct Vertex
    {
        /// <summary>The weight of its edges within its part less that of the others. No move of it adds less to the cut.</summary>
        public double Lean;
        public int ForeignCount;
        public bool IsListed;
    }
}
