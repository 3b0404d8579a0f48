namespace Reheat;

/// <summary>Find the heaviest set of vertices with no edge inside it.</summary>
/// <param name="graph">The graph. Vertex weights may be any finite numbers.</param>
public sealed class IndependentSet(Graph graph) : SetProblem(graph, Sense.Maximize)
{
    private protected override string? FindViolation(int[] values) =>
        FindEdgeWithin(values, 1) is var (from, to) ? $"{from} and {to} are both selected, but an edge joins them" : null;
}
