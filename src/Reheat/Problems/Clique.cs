namespace Reheat;

/// <summary>Find the heaviest set of vertices in which an edge joins every pair.</summary>
/// <param name="graph">The graph. Vertex weights may be any finite numbers.</param>
public sealed class Clique(Graph graph) : SetProblem(graph, Sense.Maximize)
{
    internal override bool NonEdgesConflict => true;

    private protected override string? FindViolation(int[] values)
    {
        int[] selected = Indices.Where(values.Length, vertex => values[vertex] == 1);
        for (int i = 0; i < selected.Length; i++)
        {
            foreach (int other in selected.AsSpan(i + 1))
            {
                if (!Graph.Edges.HasEdge(selected[i], other))
                {
                    return $"{Names[selected[i]]} and {Names[other]} are both selected, but no edge joins them";
                }
            }
        }

        return null;
    }
}
