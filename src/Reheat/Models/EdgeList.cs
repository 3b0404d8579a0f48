namespace Reheat;

/// <summary>What to do with the weights of an edge that is listed more than once, in either direction.</summary>
internal enum RepeatedEdges
{
    KeepFirst,
    Add,
}

/// <summary>Collects edges in any order and turns them into an <see cref="Adjacency"/>.</summary>
internal sealed class EdgeList(int capacity = 16)
{
    private (int From, int To)[] _ends = new (int, int)[Math.Max(capacity, 16)];
    private double[]? _weights;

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

        if (Count == _ends.Length)
        {
            Grow();
        }

        if (weight != 1 && _weights is null)
        {
            _weights = new double[_ends.Length];
            Array.Fill(_weights, 1, 0, Count);
        }

        _weights?[Count] = weight;
        _ends[Count++] = (from, to);
    }

    public Adjacency Build(int vertexCount, RepeatedEdges repeated = RepeatedEdges.KeepFirst)
    {
        var starts = new int[vertexCount + 1];
        foreach (var (from, to) in _ends.AsSpan(0, Count))
        {
            starts[from + 1]++;
            starts[to + 1]++;
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        // With weights, a row holds edge numbers at first, so that repeats merge in the order they were listed.
        bool weighted = _weights is not null || repeated == RepeatedEdges.Add;
        var targets = new int[2 * Count];
        int[] next = [.. starts];
        for (int edge = 0; edge < Count; edge++)
        {
            var (from, to) = _ends[edge];
            targets[next[from]++] = weighted ? edge : to;
            targets[next[to]++] = weighted ? edge : from;
        }

        Disagreement = null;
        Adjacency built = weighted ? MergeWeighted(starts, targets, repeated) : Merge(starts, targets);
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

    private Adjacency MergeWeighted(int[] starts, int[] targets, RepeatedEdges repeated)
    {
        var weights = new double[targets.Length];
        long[] keys = [];
        int count = 0;
        for (int vertex = 0; vertex < starts.Length - 1; vertex++)
        {
            int degree = starts[vertex + 1] - starts[vertex];
            keys = degree > keys.Length ? new long[2 * degree] : keys;
            for (int i = 0; i < degree; i++)
            {
                int edge = targets[starts[vertex] + i];
                keys[i] = ((long)(_ends[edge].From ^ _ends[edge].To ^ vertex) << 32) | (uint)edge;
            }

            SortUnlessSorted(keys.AsSpan(0, degree));
            starts[vertex] = count;
            foreach (long key in keys.AsSpan(0, degree))
            {
                int target = (int)(key >> 32);
                double weight = _weights?[(int)key] ?? 1;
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

    private void Grow()
    {
        Array.Resize(ref _ends, 2 * Count);
        if (_weights is not null)
        {
            Array.Resize(ref _weights, 2 * Count);
        }
    }
}
