namespace Reheat;

/// <summary>Find the lightest set of vertices that touches every edge.</summary>
/// <param name="graph">The graph. Vertex weights may be any finite numbers.</param>
public sealed class VertexCover(Graph graph) : SetProblem(graph, Sense.Minimize)
{
    internal override int ExclusiveValue => 0;

    private protected override string? FindViolation(int[] values) =>
        FindEdgeWithin(values, 0) is var (from, to) ? $"an edge joins {from} and {to}, but neither is selected" : null;
}
