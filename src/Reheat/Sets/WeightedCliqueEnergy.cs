namespace Reheat.Sets;

/// <summary>
/// The paper's clique energy with vertex weights: each chosen pair without an edge costs λ times the largest weight.
/// It is computed from the chosen vertices' own edges, so the complement is never built.
/// </summary>
internal sealed class WeightedCliqueEnergy(Adjacency edges, double[] weights, double penalty) : IDifferentiableEnergy
{
    private readonly double _conflictCost = penalty * weights.DefaultIfEmpty().Max();

    public int VariableCount => weights.Length;

    public int ValueCount => 2;

    public double Energy(ReadOnlySpan<int> values)
    {
        int size = values.Count(1);
        double energy = 0;
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            if (values[vertex] == 1)
            {
                int conflicts = size - 1;
                foreach (int neighbour in edges.Neighbours(vertex))
                {
                    conflicts -= values[neighbour];
                }

                energy += (_conflictCost * conflicts / 2) - weights[vertex];
            }
        }

        return energy;
    }

    public void Gradient(ReadOnlySpan<int> values, Span<double> gradient)
    {
        gradient.Fill(values.Count(1));
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            foreach (int neighbour in values[vertex] == 1 ? edges.Neighbours(vertex) : [])
            {
                gradient[neighbour]--;
            }
        }

        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            gradient[vertex] = (_conflictCost * (gradient[vertex] - values[vertex])) - weights[vertex];
        }
    }
}
