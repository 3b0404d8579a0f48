namespace Reheat.Microbenchmarks;

/// <summary>Minus the weight of the cut, through the public interface alone.</summary>
internal sealed class CutEnergy(Graph graph) : IIncrementalEnergy
{
    private readonly double[][] _weights =
    [
        .. Enumerable.Range(0, graph.VertexCount)
            .Select(vertex => Array.ConvertAll(graph.Neighbours(vertex).ToArray(), neighbour => graph.EdgeWeight(vertex, neighbour))),
    ];

    public int VariableCount => graph.VertexCount;

    public int ValueCount => 2;

    public double Energy(ReadOnlySpan<int> values)
    {
        double energy = 0;
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            ReadOnlySpan<int> neighbours = graph.Neighbours(vertex);
            for (int i = 0; i < neighbours.Length; i++)
            {
                energy -= values[vertex] > values[neighbours[i]] ? _weights[vertex][i] : 0;
            }
        }

        return energy;
    }

    public IMoveTracker Track(ReadOnlySpan<int> values)
    {
        var tracker = new Tracker(graph, _weights);
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            tracker.Pull(vertex, (2 * values[vertex]) - 1);
        }

        return tracker;
    }

    private sealed class Tracker(Graph graph, double[][] weights) : IMoveTracker
    {
        // The weight of each vertex's edges to side 1, less that of its edges to side 0.
        private readonly double[] _pulls = new double[graph.VertexCount];

        public double Change(ReadOnlySpan<int> values, int variable, int value) => ((2 * value) - 1) * _pulls[variable];

        public ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value) => Pull(variable, (4 * value) - 2);

        public ReadOnlySpan<int> Pull(int vertex, double factor)
        {
            ReadOnlySpan<int> neighbours = graph.Neighbours(vertex);
            double[] row = weights[vertex];
            for (int i = 0; i < neighbours.Length; i++)
            {
                _pulls[neighbours[i]] += factor * row[i];
            }

            return neighbours;
        }
    }
}
