using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat;

/// <summary>What to do with the weights of an edge that is listed more than once, in either direction.</summary>
internal enum RepeatedEdges
{
    KeepFirst,
    Add,
}

/// <summary>Collects edges in any order and turns them into an <see cref="Adjacency"/>.</summary>
/// <param name="capacity">How many edges to expect, if that is known.</param>
internal sealed class EdgeList(int capacity = 16)
{
    /// <summary>Edges are kept in blocks, so that a growing list neither copies itself nor leaves garbage.</summary>
    private const int LongestBlock = 1 << 18;
    private readonly List<Block> _blocks = [];
    private Block _last = new(0);

    /// <summary>Edges added so far, repeats included and loops not.</summary>
    public int Count { get; private set; }

    /// <summary>Self loops that were dropped.</summary>
    public int Loops { get; private set; }

    /// <summary>Repeats that the last <see cref="Build"/> merged.</summary>
    public int Repeats { get; private set; }

    /// <summary>The first edge that the last <see cref="Build"/> found listed with two different weights.</summary>
    public (int From, int To)? Disagreement { get; private set; }

    public void Add(int from, int to, double weight = 1)
    {
        if (from == to)
        {
            Loops++;
            return;
        }

        if (2 * _last.Count == _last.Ends.Length)
        {
            _blocks.Add(_last = new(Math.Clamp(Math.Max(capacity, Count), 16, LongestBlock)));
        }

        Block block = _last;
        if (weight != 1 && block.Weights is null)
        {
            block.StartWeights();
        }

        block.Weights?[block.Count] = weight;
        block.Ends[2 * block.Count] = from;
        block.Ends[(2 * block.Count) + 1] = to;
        block.Count++;
        Count++;
    }

    /// <summary>Gives each vertex v the number <c>places[v]</c>. Null leaves them as they are.</summary>
    public void Renumber(int[]? places)
    {
        if (places is null)
        {
            return;
        }

        foreach (Block block in _blocks)
        {
            foreach (ref int end in block.UsedEnds)
            {
                end = places[end];
            }
        }
    }

    public Adjacency Build(int vertexCount, RepeatedEdges repeated = RepeatedEdges.KeepFirst)
    {
        var starts = new int[vertexCount + 1];
        bool weighted = repeated == RepeatedEdges.Add;
        foreach (Block block in _blocks)
        {
            weighted |= block.Weights is not null;
            foreach (int end in block.UsedEnds)
            {
                starts[end + 1]++;
            }
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        var targets = new int[2 * Count];
        double[]? weights = weighted ? new double[2 * Count] : null;
        var next = (int[])starts.Clone();
        foreach (Block block in _blocks)
        {
            Span<int> ends = block.UsedEnds;
            for (int i = 0; i < ends.Length; i++)
            {
                int position = next[ends[i]]++;
                targets[position] = ends[i ^ 1];
                weights?[position] = block.Weights?[i / 2] ?? 1;
            }
        }

        Disagreement = null;
        Adjacency built = weights is null ? Merge(starts, targets) : MergeWeighted(starts, targets, weights, repeated);
        Repeats = Count - built.EdgeCount;
        return built;
    }

    private static Adjacency Merge(int[] starts, int[] targets)
    {
        int count = 0;
        for (int vertex = 0; vertex < starts.Length - 1; vertex++)
        {
            Span<int> row = targets.AsSpan(starts[vertex]..starts[vertex + 1]);
            SortUnlessSorted(row);
            starts[vertex] = count;
            int previous = -1;
            foreach (int target in row)
            {
                if (target != previous)
                {
                    targets[count++] = previous = target;
                }
            }
        }

        starts[^1] = count;
        Array.Resize(ref targets, count);
        return new(starts, targets, null);
    }

    private Adjacency MergeWeighted(int[] starts, int[] targets, double[] weights, RepeatedEdges repeated)
    {
        long[] keys = [];
        double[] listed = [];
        int count = 0;
        for (int vertex = 0; vertex < starts.Length - 1; vertex++)
        {
            int degree = starts[vertex + 1] - starts[vertex];
            if (degree > keys.Length)
            {
                (keys, listed) = (new long[2 * degree], new double[2 * degree]);
            }

            // A key ends in the position, so that both ends of an edge merge its repeats in the order they were listed.
            for (int i = 0; i < degree; i++)
            {
                keys[i] = ((long)targets[starts[vertex] + i] << 32) | (uint)i;
                listed[i] = weights[starts[vertex] + i];
            }

            SortUnlessSorted(keys.AsSpan(0, degree));
            starts[vertex] = count;
            foreach (long key in keys.AsSpan(0, degree))
            {
                int target = (int)(key >> 32);
                double weight = listed[(int)key];
                if (count == starts[vertex] || targets[count - 1] != target)
                {
                    (targets[count], weights[count]) = (target, weight);
                    count++;
                }
                else if (repeated == RepeatedEdges.Add)
                {
                    weights[count - 1] += weight;
                }
                else if (weights[count - 1] != weight)
                {
                    Disagreement ??= (vertex, target);
                }
            }
        }

        starts[^1] = count;
        Array.Resize(ref targets, count);
        Array.Resize(ref weights, count);
        return new(starts, targets, weights);
    }

    [MethodImpl(Hot.Inline)]
    private static void SortUnlessSorted<T>(Span<T> row)
        where T : IComparable<T>
    {
        for (int i = 1; i < row.Length; i++)
        {
            if (row[i - 1].CompareTo(row[i]) > 0)
            {
                row.Sort();
                return;
            }
        }
    }

    private sealed class Block(int capacity)
    {
        /// <summary>The two ends of each edge, side by side.</summary>
        public int[] Ends { get; } = new int[2 * capacity];

        /// <summary>Null while every weight is 1.</summary>
        public double[]? Weights { get; private set; }

        public int Count { get; set; }

        public Span<int> UsedEnds => Ends.AsSpan(0, 2 * Count);

        public void StartWeights()
        {
            Weights = new double[Ends.Length / 2];
            Array.Fill(Weights, 1, 0, Count);
        }
    }
}
