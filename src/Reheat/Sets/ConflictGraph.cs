using Reheat.Numerics;

namespace Reheat.Sets;

/// <summary>
/// What every set problem comes down to: choose the heaviest vertices of which no two conflict. Weights are positive.
/// </summary>
/// <param name="Edges">The graph.</param>
/// <param name="NonEdgesConflict">Whether the conflicts are the pairs without an edge, as in a clique.</param>
/// <param name="Weights">Null when every vertex weighs 1.</param>
internal sealed record ConflictGraph(Adjacency Edges, bool NonEdgesConflict, double[]? Weights)
{
    public int Count => Edges.VertexCount;

    /// <summary>The share of pairs that conflict.</summary>
    public double Density => NonEdgesConflict ? 1 - Edges.Density : Edges.Density;

    public double WeightOf(int vertex) => Weights?[vertex] ?? 1;

    public double WeightOf(ReadOnlySpan<int> values)
    {
        double weight = 0;
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            weight += values[vertex] * WeightOf(vertex);
        }

        return weight;
    }

    public BitMatrix ToMatrix() => new(Edges, NonEdgesConflict);

    /// <summary>The part on the given ascending vertices.</summary>
    public ConflictGraph Induced(int[] vertices) =>
        new(Edges.Induced(vertices), NonEdgesConflict, Weights is null ? null : Array.ConvertAll(vertices, vertex => Weights[vertex]));

    /// <summary>Drops the lighter end of every conflict among the chosen vertices, which never raises the paper's energy.</summary>
    public int[] Repair(int[] values)
    {
        int[] chosen = Indices.Where(Count, vertex => values[vertex] == 1);
        if (Weights is not null)
        {
            Array.Sort(Array.ConvertAll(chosen, vertex => -Weights[vertex]), chosen);
        }

        Array.Clear(values);
        int size = 0;
        foreach (int vertex in chosen)
        {
            int keptNeighbours = 0;
            foreach (int neighbour in Edges.Neighbours(vertex))
            {
                keptNeighbours += values[neighbour];
            }

            values[vertex] = keptNeighbours == (NonEdgesConflict ? size : 0) ? 1 : 0;
            size += values[vertex];
        }

        return values;
    }
}
