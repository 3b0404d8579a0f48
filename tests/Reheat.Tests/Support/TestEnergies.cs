namespace Reheat.Tests.Support;

/// <summary>A user's energy with nothing but the energy.</summary>
internal class PlainEnergy(int variables, int valueCount, Func<int[], double> energy) : IEnergy
{
    public int VariableCount => variables;

    public int ValueCount => valueCount;

    public double Energy(ReadOnlySpan<int> values) => energy([.. values]);
}

/// <summary>A user's energy with its derivative by each variable.</summary>
internal sealed class SmoothEnergy(int variables, int valueCount, Func<int[], double> energy, Func<int[], int, double> derivative)
    : PlainEnergy(variables, valueCount, energy), IDifferentiableEnergy
{
    /// <summary>The paper's first toy problem in each variable, joined by a product. Its gradient misjudges every move.</summary>
    public static SmoothEnergy Quartic(int variables, int valueCount) => new(
        variables,
        valueCount,
        values => values.Sum(x => x * x * ((x * x / 4.0) - (4 * x / 3.0) + (15 / 8.0))) - (Square(values.Sum()) / (4 * variables)),
        (values, i) => (values[i] * (Square(values[i]) - (4 * values[i]) + 3.75)) - (values.Sum() / (2.0 * variables)));

    /// <summary>Each of three values is drawn to a random point, and their sum to the number of variables.</summary>
    public static SmoothEnergy Bowl(int variables, int seed)
    {
        var random = new Random(seed);
        double[] centres = [.. Enumerable.Range(0, variables).Select(_ => 2 * random.NextDouble())];
        return new(
            variables,
            3,
            values => values.Zip(centres, (x, centre) => Square(x - centre)).Sum() + (Square(values.Sum() - variables) / 10),
            (values, i) => (2 * (values[i] - centres[i])) + ((values.Sum() - variables) / 5.0));
    }

    public void Gradient(ReadOnlySpan<int> values, Span<double> gradient)
    {
        int[] copy = [.. values];
        for (int variable = 0; variable < copy.Length; variable++)
        {
            gradient[variable] = derivative(copy, variable);
        }
    }

    private static double Square(double x) => x * x;
}

/// <summary>A user's energy that reports its changes: an edge costs its weight if its ends agree, and a vertex its weight if it has the value 0.</summary>
internal class PottsEnergy(Graph graph, int valueCount) : IIncrementalEnergy, IMoveTracker
{
    public int VariableCount => graph.VertexCount;

    public int ValueCount => valueCount;

    public double Energy(ReadOnlySpan<int> values)
    {
        double energy = 0;
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            energy += (EdgeCost(values, vertex, values[vertex]) / 2) + VertexCost(vertex, values[vertex]);
        }

        return energy;
    }

    public IMoveTracker Track(ReadOnlySpan<int> values) => this;

    public virtual double Change(ReadOnlySpan<int> values, int variable, int value) =>
        EdgeCost(values, variable, value) - EdgeCost(values, variable, values[variable]) + VertexCost(variable, value) - VertexCost(variable, values[variable]);

    public virtual ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value) => graph.Neighbours(variable);

    private double VertexCost(int vertex, int value) => value == 0 ? graph.VertexWeight(vertex) : 0;

    private double EdgeCost(ReadOnlySpan<int> values, int vertex, int value)
    {
        double cost = 0;
        foreach (int neighbour in graph.Neighbours(vertex))
        {
            cost += values[neighbour] == value ? graph.EdgeWeight(vertex, neighbour) : 0;
        }

        return cost;
    }
}
