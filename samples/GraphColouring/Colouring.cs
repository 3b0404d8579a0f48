using Reheat;

namespace GraphColouring;

/// <summary>A variable for each vertex, and a value for each colour. The energy counts the edges whose ends have one colour.</summary>
internal sealed class Colouring(Graph graph, int colours) : IIncrementalEnergy
{
    public int VariableCount => graph.VertexCount;

    public int ValueCount => colours;

    public double Energy(ReadOnlySpan<int> values)
    {
        int conflicts = 0;
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                conflicts += neighbour < vertex && values[neighbour] == values[vertex] ? 1 : 0;
            }
        }

        return conflicts;
    }

    public IMoveTracker Track(ReadOnlySpan<int> values)
    {
        var neighboursWith = new int[graph.VertexCount, colours];
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                neighboursWith[vertex, values[neighbour]]++;
            }
        }

        return new Tracker(graph, neighboursWith);
    }

    /// <summary>Keeps count of each vertex's neighbours of each colour, so that a change is one subtraction.</summary>
    private sealed class Tracker(Graph graph, int[,] neighboursWith) : IMoveTracker
    {
        public double Change(ReadOnlySpan<int> values, int variable, int value) =>
            neighboursWith[variable, value] - neighboursWith[variable, values[variable]];

        public ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value)
        {
            foreach (int neighbour in graph.Neighbours(variable))
            {
                neighboursWith[neighbour, values[variable]]--;
                neighboursWith[neighbour, value]++;
            }

            return graph.Neighbours(variable);
        }
    }
}
