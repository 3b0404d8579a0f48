namespace Reheat.Tests.Docs;

/// <summary>The examples of docs/own-problems.md.</summary>
public class OwnProblemExamples
{
    [Fact]
    public void The_energy_alone_is_enough()
    {
        var problem = new CustomProblem(new EvenSplit([8, 7, 6, 5, 4]));
        Answer best = Solver.Solve(problem, new() { Target = 0, TimeLimit = TimeSpan.FromSeconds(10) }).Best;

        Assert.Equal(0, best.Objective);
    }

    [Fact]
    public void Changes_are_checked_against_the_energy()
    {
        Graph graph = new GraphBuilder().AddEdge("a", "b").AddEdge("b", "c").AddEdge("c", "a").Build();

        var problem = new CustomProblem(new Colouring(graph, colours: 3), checkChanges: true);
        Answer best = Solver.Solve(problem, new() { Steps = 100 }).Best;

        Assert.Equal(0, best.Objective);
    }

    [Fact]
    public void A_gradient_guides_a_named_method()
    {
        var problem = new CustomProblem(new NearestLevels([2.2, 8.9, 5.4]));

        Assert.Equal([2, 9, 5], Solver.Solve(problem, new() { Method = Method.Pas, Seed = 1, Steps = 2000, Chains = 4 }).Best.Values);
    }

    /// <summary>Splits numbers into two groups whose sums are as close as can be.</summary>
    private sealed class EvenSplit(double[] numbers) : IEnergy
    {
        public int VariableCount => numbers.Length;

        public int ValueCount => 2;

        public double Energy(ReadOnlySpan<int> values)
        {
            double difference = 0;
            for (int i = 0; i < values.Length; i++)
            {
                difference += values[i] == 1 ? numbers[i] : -numbers[i];
            }

            return Math.Abs(difference);
        }
    }

    /// <summary>Counts the edges whose ends have one colour. It keeps no counts, so it can be every chain's tracker.</summary>
    private sealed class Colouring(Graph graph, int colours) : IIncrementalEnergy, IMoveTracker
    {
        public int VariableCount => graph.VertexCount;

        public int ValueCount => colours;

        public double Energy(ReadOnlySpan<int> values)
        {
            int ends = 0;
            for (int vertex = 0; vertex < values.Length; vertex++)
            {
                ends += NeighboursWith(values, vertex, values[vertex]);
            }

            return ends / 2;
        }

        public IMoveTracker Track(ReadOnlySpan<int> values) => this;

        public double Change(ReadOnlySpan<int> values, int variable, int value) =>
            NeighboursWith(values, variable, value) - NeighboursWith(values, variable, values[variable]);

        public ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value) => graph.Neighbours(variable);

        private int NeighboursWith(ReadOnlySpan<int> values, int vertex, int colour)
        {
            int count = 0;
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                count += values[neighbour] == colour ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>The squared distance of levels from 0 to 9 from their targets.</summary>
    private sealed class NearestLevels(double[] targets) : IDifferentiableEnergy
    {
        public int VariableCount => targets.Length;

        public int ValueCount => 10;

        public double Energy(ReadOnlySpan<int> values) => values.ToArray().Zip(targets, (x, target) => Math.Pow(x - target, 2)).Sum();

        public void Gradient(ReadOnlySpan<int> values, Span<double> gradient)
        {
            for (int i = 0; i < values.Length; i++)
            {
                gradient[i] = 2 * (values[i] - targets[i]);
            }
        }
    }
}
