namespace Reheat.Tests.Support;

/// <summary>The numbers that a random input has for weights or coefficients.</summary>
public enum Weights
{
    /// <summary>Always 1.</summary>
    Unit,

    /// <summary>Integers from 1 to 9.</summary>
    Positive,

    /// <summary>Integers from -9 to 9.</summary>
    Mixed,

    /// <summary>Reals from 0.1 to 3.1.</summary>
    PositiveReal,

    /// <summary>Reals from -3 to 3.</summary>
    MixedReal,
}

/// <summary>Small seeded inputs, made through the public builders. Variable i is labelled i.</summary>
internal static class RandomInputs
{
    public static Graph Graph(int vertices, double density, int seed, Weights vertexWeights = Weights.Unit, Weights edgeWeights = Weights.Unit)
    {
        var random = new Random(seed);
        var builder = new GraphBuilder();
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            builder.AddVertex($"{vertex}", Draw(vertexWeights, random));
        }

        foreach (var (first, second) in Pairs(vertices, density, random))
        {
            builder.AddEdge($"{first}", $"{second}", Draw(edgeWeights, random));
        }

        return builder.Build();
    }

    /// <summary>A model with an offset and linear terms. Every coefficient is multiplied by <paramref name="scale"/>.</summary>
    public static QuadraticModel Model(
        int variables,
        double density,
        int seed,
        Weights coefficients = Weights.Mixed,
        VariableType type = VariableType.Binary,
        Sense sense = Sense.Minimize,
        double scale = 1)
    {
        var random = new Random(seed);
        QuadraticModelBuilder builder = new QuadraticModelBuilder(type, sense).AddOffset(scale * Draw(coefficients, random));
        for (int variable = 0; variable < variables; variable++)
        {
            builder.AddLinear($"{variable}", scale * Draw(coefficients, random));
        }

        foreach (var (first, second) in Pairs(variables, density, random))
        {
            builder.AddQuadratic($"{first}", $"{second}", scale * Draw(coefficients, random));
        }

        return builder.Build();
    }

    /// <summary>Pins some variables to their values in a random feasible answer, so that the pins never contradict each other.</summary>
    public static Dictionary<int, int> Pins(Problem problem, int count, int seed)
    {
        var random = new Random(seed);
        Answer[] feasible = [.. Enumeration.Feasible(problem)];
        Answer answer = feasible[random.Next(feasible.Length)];
        int[] variables = [.. Enumerable.Range(0, problem.VariableCount)];
        random.Shuffle(variables);
        return variables[..count].ToDictionary(variable => variable, variable => answer.Values[variable]);
    }

    private static IEnumerable<(int First, int Second)> Pairs(int count, double density, Random random) =>
        from first in Enumerable.Range(0, count)
        from second in Enumerable.Range(0, first)
        where random.NextDouble() < density
        select (first, second);

    private static double Draw(Weights weights, Random random) => weights switch
    {
        Weights.Positive => random.Next(1, 10),
        Weights.Mixed => random.Next(-9, 10),
        Weights.PositiveReal => 0.1 + (3 * random.NextDouble()),
        Weights.MixedReal => (6 * random.NextDouble()) - 3,
        _ => 1,
    };
}
