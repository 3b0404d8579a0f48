namespace Reheat.Tests.Support;

/// <summary>Every problem, with the variants that the solver treats differently.</summary>
public enum ProblemKind
{
    IndependentSet,
    WeightedIndependentSet,
    Clique,
    WeightedClique,
    Cover,
    WeightedCover,
    MaxCut,
    Qubo,
    MaximisedIsing,
    Bisection,
    Partition,
    PlainEnergy,
    SmoothEnergy,
    IncrementalEnergy,
}

/// <summary>Random problems that are small enough to enumerate, and a budget in which every method solves them.</summary>
internal static class SmallProblems
{
    public static Problem Create(ProblemKind kind, int seed) =>
        Create(kind, kind is ProblemKind.Partition or ProblemKind.SmoothEnergy or ProblemKind.IncrementalEnergy ? 6 : 10, seed);

    public static Problem Create(ProblemKind kind, int size, int seed, double density = 0.4)
    {
        Graph Graph(Weights vertices = Weights.Unit, Weights edges = Weights.Unit) => RandomInputs.Graph(size, density, seed, vertices, edges);
        return kind switch
        {
            ProblemKind.IndependentSet => new IndependentSet(Graph()),
            ProblemKind.WeightedIndependentSet => new IndependentSet(Graph(Weights.PositiveReal)),
            ProblemKind.Clique => new Clique(Graph()),
            ProblemKind.WeightedClique => new Clique(Graph(Weights.Positive)),
            ProblemKind.Cover => new VertexCover(Graph()),
            ProblemKind.WeightedCover => new VertexCover(Graph(Weights.Mixed)),
            ProblemKind.MaxCut => new MaxCut(Graph(edges: Weights.Mixed)),
            ProblemKind.Qubo => new QuadraticProblem(RandomInputs.Model(size, density, seed, Weights.MixedReal)),
            ProblemKind.MaximisedIsing => new QuadraticProblem(RandomInputs.Model(size, density, seed, Weights.Mixed, VariableType.Spin, Sense.Maximize)),
            ProblemKind.Bisection => new BalancedPartition(Graph(), 2, imbalance: 0),
            ProblemKind.Partition => new BalancedPartition(Graph(), 3, imbalance: 0),
            ProblemKind.PlainEnergy => new CustomProblem(Hidden(new PottsEnergy(Graph(edges: Weights.Mixed), 2))),
            ProblemKind.SmoothEnergy => new CustomProblem(SmoothEnergy.Bowl(size, seed)),
            _ => new CustomProblem(new PottsEnergy(Graph(Weights.Mixed, Weights.MixedReal), 3)),
        };
    }

    public static SolveOptions Options(Problem problem, Method method) => new()
    {
        Method = method,
        Seed = 1,
        Threads = 1,
        Chains = 4,
        Steps = method switch { Method.Auto => 200, Method.Metropolis or Method.Dlmc => 2000, _ => 400 },

        // The paper's own penalty is for thousands of vertices, and would put these few in one part.
        Penalty = problem is BalancedPartition && method != Method.Auto ? 2.5 : null,
        InitialTemperature = problem is BalancedPartition && method != Method.Auto ? 5 : null,
    };

    private static PlainEnergy Hidden(PottsEnergy energy) => new(energy.VariableCount, energy.ValueCount, values => energy.Energy(values));
}
