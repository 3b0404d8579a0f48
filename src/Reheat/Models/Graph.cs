namespace Reheat;

/// <summary>
/// An immutable undirected graph with optional vertex and edge weights. Vertices are numbered from 0;
/// <see cref="Labels"/> holds the names they were given.
/// </summary>
public sealed class Graph
{
    internal Graph(Adjacency edges, Labels labels, double[]? vertexWeights = null)
    {
        Edges = edges;
        Names = labels;
        VertexWeights = vertexWeights is not null && vertexWeights.AsSpan().ContainsAnyExcept(1) ? vertexWeights : null;
    }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => Edges.VertexCount;

    /// <summary>The number of edges, each counted once.</summary>
    public int EdgeCount => Edges.EdgeCount;

    /// <summary>Each vertex's label, as its file or builder gave it.</summary>
    public IReadOnlyList<string> Labels => Names;

    internal Adjacency Edges { get; }

    internal Labels Names { get; }

    /// <summary>Null when every vertex weighs 1.</summary>
    internal double[]? VertexWeights { get; }

    /// <summary>A vertex's neighbours, in ascending order.</summary>
    public ReadOnlySpan<int> Neighbours(int vertex) => Edges.Neighbours(Checked(vertex));

    /// <summary>A vertex's weight, which is 1 unless another was given.</summary>
    public double VertexWeight(int vertex)
    {
        Checked(vertex);
        return VertexWeights?[vertex] ?? 1;
    }

    /// <summary>The weight of the edge between two vertices: 1 unless another was given, and 0 if there is no edge.</summary>
    public double EdgeWeight(int first, int second)
    {
        int rank = Neighbours(first).BinarySearch(Checked(second));
        return rank < 0 ? 0 : Edges.WeightAt(Edges.Starts[first] + rank);
    }

    private int Checked(int vertex) => (uint)vertex < (uint)VertexCount
        ? vertex
        : throw new ArgumentOutOfRangeException(nameof(vertex), vertex, $"The graph has {VertexCount} vertices, numbered from 0.");
}
