namespace Reheat.Formats.Graphs;

/// <summary>The first line of a METIS file, <c>n m [fmt [ncon]]</c>.</summary>
/// <param name="Vertices">n.</param>
/// <param name="Edges">m, with each edge counted once.</param>
/// <param name="Code">Three digits that say whether there are vertex sizes, vertex weights and edge weights.</param>
/// <param name="Constraints">The number of weights of each vertex, where it has any.</param>
internal sealed record MetisHeader(long Vertices, long Edges, long Code, long Constraints)
{
    public bool IsValid => Vertices >= 0 && Edges >= 0 && Code is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111 && Constraints is >= 0 and < 1000;

    public bool HasSizes => Code >= 100;

    public int VertexWeights => Code / 10 % 10 == 1 ? (int)Math.Max(Constraints, 1) : 0;

    public bool HasEdgeWeights => Code % 10 == 1;

    /// <summary>The number of values on a vertex's line before its neighbours.</summary>
    public int Lead => (HasSizes ? 1 : 0) + VertexWeights;

    /// <summary>The number of values for each neighbour.</summary>
    public int Stride => HasEdgeWeights ? 2 : 1;

    /// <summary>The number of values on all the vertices' lines.</summary>
    public double Values => ((double)Vertices * Lead) + (2.0 * Edges * Stride);
}
