using Reheat.Sets;

namespace Reheat.Tests.Sets;

/// <summary>Set problems solved the obvious way.</summary>
internal static class PlainSets
{
    public static bool Conflict(ConflictGraph graph, int first, int second) => first != second && graph.Edges.HasEdge(first, second) != graph.NonEdgesConflict;

    public static bool IsConflictFree(ConflictGraph graph, int[] values)
    {
        int[] chosen = Indices.Where(values.Length, vertex => values[vertex] == 1);
        return !chosen.Any(first => chosen.Any(second => Conflict(graph, first, second)));
    }

    public static double Optimum(ConflictGraph graph, Func<int, bool>? allows = null) => graph.WeightOf(Best(graph, allows));

    /// <summary>Visits every conflict-free set of the allowed vertices.</summary>
    public static int[] Best(ConflictGraph graph, Func<int, bool>? allows = null)
    {
        var chosen = new Stack<int>();
        var best = (Weight: 0.0, Vertices: Array.Empty<int>());
        Extend(0, 0);
        return [.. Enumerable.Range(0, graph.Count).Select(vertex => best.Vertices.Contains(vertex) ? 1 : 0)];

        void Extend(int first, double weight)
        {
            best = weight > best.Weight ? (weight, [.. chosen]) : best;
            for (int vertex = first; vertex < graph.Count; vertex++)
            {
                if (allows?.Invoke(vertex) != false && !chosen.Any(member => Conflict(graph, member, vertex)))
                {
                    chosen.Push(vertex);
                    Extend(vertex + 1, weight + graph.WeightOf(vertex));
                    chosen.Pop();
                }
            }
        }
    }
}
