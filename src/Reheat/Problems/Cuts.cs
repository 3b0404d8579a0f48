using Reheat.Numerics;

namespace Reheat;

internal static class Cuts
{
    /// <summary>The weight of the edges whose ends have different values.</summary>
    public static ExactSum Weight(Adjacency edges, int[] values)
    {
        var cut = default(ExactSum);
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            // Rows are sorted, so each edge is met once, from its higher end.
            for (int position = edges.Starts[vertex]; position < edges.Starts[vertex + 1] && edges.Targets[position] < vertex; position++)
            {
                cut.Add(edges.WeightAt(position) * (values[edges.Targets[position]] != values[vertex] ? 1 : 0));
            }
        }

        return cut;
    }
}
