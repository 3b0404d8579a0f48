using System.Runtime.CompilerServices;

namespace Reheat;

/// <summary>
/// Undirected edges in compressed rows: sorted, without loops or repeats, each edge in the rows of both ends.
/// The arrays are shared between chains and never written after construction.
/// </summary>
internal sealed class Adjacency(int[] starts, int[] targets, double[]? weights)
{
    /// <summary>Row v is the range from <c>Starts[v]</c> to <c>Starts[v + 1]</c>.</summary>
    public int[] Starts { get; } = starts;

    public int[] Targets { get; } = targets;

    /// <summary>One weight for each target, or null when every weight is 1.</summary>
    public double[]? Weights { get; } = weights;

    public int VertexCount => Starts.Length - 1;

    public int EdgeCount => Starts[^1] / 2;

    /// <summary>The share of vertex pairs that are edges.</summary>
    public double Density => VertexCount < 2 ? 0 : Starts[^1] / (VertexCount * (VertexCount - 1.0));

    /// <summary>The cost of one pass over the graph, in array entries.</summary>
    public long Size => (long)VertexCount + Starts[^1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int vertex) => Targets.AsSpan(Starts[vertex], Degree(vertex));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex) => Starts[vertex + 1] - Starts[vertex];

    /// <summary>The weight at a position of <see cref="Targets"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightAt(int position) => Weights is null ? 1 : Weights[position];

    public bool HasEdge(int from, int to) => Neighbours(from).BinarySearch(to) >= 0;

    /// <summary>The subgraph on the given ascending vertices, renumbered by their position.</summary>
    public Adjacency Induced(ReadOnlySpan<int> vertices)
    {
        if (vertices.Length == VertexCount)
        {
            return this;
        }

        int[] renumbered = Indices.PlacesOf(vertices, VertexCount);
        int capacity = 0;
        foreach (int vertex in vertices)
        {
            capacity += Degree(vertex);
        }

        var starts = new int[vertices.Length + 1];
        var targets = new int[capacity];
        double[]? weights = Weights is null ? null : new double[capacity];
        int count = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            for (int position = Starts[vertices[i]]; position < Starts[vertices[i] + 1]; position++)
            {
                if (renumbered[Targets[position]] is >= 0 and int target)
                {
                    weights?[count] = Weights![position];
                    targets[count++] = target;
                }
            }

            starts[i + 1] = count;
        }

        return new(starts, targets, weights);
    }
}
