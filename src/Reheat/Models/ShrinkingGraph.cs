namespace Reheat;

/// <summary>A graph that loses vertices and gains a few edges. A row forgets removed vertices when it is next read.</summary>
internal sealed class ShrinkingGraph
{
    private readonly (int Start, int Length, int Capacity)[] _rows;
    private readonly int[] _degrees;
    private readonly bool[] _isRemoved;
    private int[] _entries;
    private double[]? _weights;
    private int _entryCount;

    public ShrinkingGraph(Adjacency edges, bool keepsWeights)
    {
        int count = edges.VertexCount;
        (_rows, _degrees, _isRemoved) = (new (int, int, int)[count], new int[count], new bool[count]);
        _entryCount = edges.Starts[^1];

        // Room to grow takes no memory until it is touched, while growing would hold two copies.
        _entries = new int[Math.Min(2L * _entryCount, Array.MaxLength)];
        edges.Targets.AsSpan(0, _entryCount).CopyTo(_entries);
        _weights = keepsWeights ? new double[_entries.Length] : null;
        edges.Weights.AsSpan(0, keepsWeights ? _entryCount : 0).CopyTo(_weights);
        for (int vertex = 0; vertex < count; vertex++)
        {
            _degrees[vertex] = edges.Degree(vertex);
            _rows[vertex] = (edges.Starts[vertex], _degrees[vertex], _degrees[vertex]);
        }
    }

    /// <summary>The row entries read so far.</summary>
    public long Work { get; private set; }

    public bool Contains(int vertex) => !_isRemoved[vertex];

    public int Degree(int vertex) => _degrees[vertex];

    /// <summary>In no order, and valid until the vertex gains an edge or its row is read again after a removal.</summary>
    public ReadOnlySpan<int> Neighbours(int vertex)
    {
        ref var row = ref _rows[vertex];
        Span<int> entries = _entries.AsSpan(row.Start, row.Length);
        Work += row.Length;
        if (row.Length > _degrees[vertex])
        {
            row.Length = 0;
            for (int i = 0; i < entries.Length; i++)
            {
                _weights?[row.Start + row.Length] = _weights[row.Start + i];
                entries[row.Length] = entries[i];
                row.Length += _isRemoved[entries[i]] ? 0 : 1;
            }
        }

        return entries[..row.Length];
    }

    /// <summary>The weights that go with <see cref="Neighbours"/>.</summary>
    public ReadOnlySpan<double> Weights(int vertex) => _weights.AsSpan(_rows[vertex].Start, Neighbours(vertex).Length);

    public bool HasEdge(int first, int second) =>
        _degrees[first] <= _degrees[second] ? Neighbours(first).Contains(second) : Neighbours(second).Contains(first);

    /// <returns>The neighbours that the vertex had.</returns>
    public ReadOnlySpan<int> Remove(int vertex)
    {
        ReadOnlySpan<int> neighbours = Neighbours(vertex);
        _isRemoved[vertex] = true;
        foreach (int neighbour in neighbours)
        {
            _degrees[neighbour]--;
        }

        return neighbours;
    }

    /// <summary>Adds an edge, or adds to its weight if it exists.</summary>
    public void AddEdge(int first, int second, double weight = 0)
    {
        if (!HasEdge(first, second))
        {
            Append(first, second, weight);
            Append(second, first, weight);
        }
        else if (_weights is not null)
        {
            _weights[_rows[first].Start + Neighbours(first).IndexOf(second)] += weight;
            _weights[_rows[second].Start + Neighbours(second).IndexOf(first)] += weight;
        }
    }

    /// <summary>The graph on the given ascending vertices, which must be all that are left.</summary>
    public Adjacency ToAdjacency(int[] vertices)
    {
        int[] renumbered = Indices.PlacesOf(vertices, _rows.Length);
        var starts = new int[vertices.Length + 1];
        for (int i = 0; i < vertices.Length; i++)
        {
            starts[i + 1] = starts[i] + _degrees[vertices[i]];
        }

        var targets = new int[starts[^1]];
        double[]? weights = _weights is null ? null : new double[targets.Length];
        for (int i = 0, length = 0; i < vertices.Length; i++)
        {
            bool sorted = true;
            foreach (int neighbour in Neighbours(vertices[i]))
            {
                targets[length] = renumbered[neighbour];
                sorted &= length == starts[i] || targets[length - 1] < targets[length];
                length++;
            }

            if (weights is not null)
            {
                Weights(vertices[i]).CopyTo(weights.AsSpan(starts[i]));
            }

            if (!sorted)
            {
                Array.Sort(targets, weights, starts[i], length - starts[i]);
            }
        }

        return new(starts, targets, weights);
    }

    private void Append(int vertex, int neighbour, double weight)
    {
        ref var row = ref _rows[vertex];
        if (row.Length == row.Capacity)
        {
            ReadOnlySpan<int> kept = Neighbours(vertex);
            if (kept.Length == row.Capacity)
            {
                int capacity = (2 * row.Capacity) + 2;
                if (_entryCount + capacity > _entries.Length)
                {
                    Array.Resize(ref _entries, _entryCount + (_entryCount / 2) + capacity);
                    if (_weights is not null)
                    {
                        Array.Resize(ref _weights, _entries.Length);
                    }
                }

                kept.CopyTo(_entries.AsSpan(_entryCount));
                _weights?.AsSpan(row.Start, kept.Length).CopyTo(_weights.AsSpan(_entryCount));
                (row.Start, row.Capacity) = (_entryCount, capacity);
                _entryCount += capacity;
            }
        }

        _weights?[row.Start + row.Length] = weight;
        _entries[row.Start + row.Length++] = neighbour;
        _degrees[vertex]++;
    }
}
