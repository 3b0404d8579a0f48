namespace Reheat.Sets;

/// <summary>
/// A chain's best set. Where another set differs from it in pieces that do not touch, it takes the better side of
/// each piece, so on a large graph a cycle that is worse as a whole still brings its local gains.
/// </summary>
internal sealed class SetIncumbent(ConflictGraph graph, int[] start)
{
    private readonly Components? _components = graph.NonEdgesConflict ? null : new(graph.Edges);

    public int[] Values { get; private set; } = start;

    public double Weight { get; private set; } = graph.WeightOf(start);

    /// <summary>Takes in another conflict-free set, and the array with it.</summary>
    /// <returns>The other set's own weight.</returns>
    public double Merge(int[] other)
    {
        double otherWeight = graph.WeightOf(other);
        if (_components is null)
        {
            Values = otherWeight > Weight ? other : Values;
        }
        else
        {
            TakeBetterPieces(_components, other);
        }

        Weight = graph.WeightOf(Values);
        return otherWeight;
    }

    private void TakeBetterPieces(Components components, int[] other)
    {
        int[] values = Values;
        Func<int, bool> differs = vertex => values[vertex] != other[vertex];
        components.Reset();
        for (int root = 0; root < values.Length; root++)
        {
            Span<int> piece = components.Collect(root, differs);
            double gain = 0;
            foreach (int vertex in piece)
            {
                gain += (other[vertex] - values[vertex]) * graph.WeightOf(vertex);
            }

            // A tie goes to the newer set, which the next one is likely to resemble.
            foreach (int vertex in gain >= 0 ? piece : [])
            {
                values[vertex] = other[vertex];
            }
        }
    }
}
