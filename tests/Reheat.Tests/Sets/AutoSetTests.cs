using Reheat.Generators;
using Reheat.Tests.Support;

namespace Reheat.Tests.Sets;

/// <summary>The default method on graphs too large to solve exactly, whose optimum is known from how they were made.</summary>
public class AutoSetTests
{
    [Fact]
    public void A_satisfiable_formula_reaches_its_clause_count_and_is_proven()
    {
        const int Variables = 80;
        const int Clauses = 330;
        var random = new Random(3);

        // Every clause has a positive literal, so all variables true is a solution.
        int[] literals = [.. Enumerable.Range(0, 3 * Clauses).Select(i => random.Next(1, Variables + 1) * (i % 3 == 0 || random.Next(4) == 0 ? 1 : -1))];
        Graph graph = FromPairs(literals.Length, (first, second) => first / 3 == second / 3 || literals[first] == -literals[second]);

        var result = Solver.Solve(new IndependentSet(graph), new() { Steps = 100_000, Seed = 1 });

        Assert.Equal(Clauses, result.Objective);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_clique_planted_in_a_dense_graph_is_found(bool reheat)
    {
        var random = new Random(5);
        Graph graph = FromPairs(400, (first, second) => random.NextDouble() < 0.6 || (first % 13 == 0 && second % 13 == 0));

        var result = Solver.Solve(new Clique(graph), new() { Steps = 2000, Seed = 1, Reheat = reheat });

        Assert.Equal(31, result.Objective);
        Assert.Equal(reheat, result.Reheats > 0);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-9, 1)]
    [InlineData(1e9, 1)]
    [InlineData(1, 100)]
    [InlineData(1e-9, 1e9)]
    public void A_dense_weighted_graph_gives_the_heaviest_vertex_of_each_clique(double scale, double scaleOfFew)
    {
        // The first vertex of each clique is its heaviest, and those have no edges among them.
        const int Size = 10;
        var random = new Random(5);
        Graph plain = FromPairs(20 * Size, (first, second) => first / Size == second / Size || (random.NextDouble() < 0.2 && (first % Size) + (second % Size) > 0));
        double[] weights = [.. Enumerable.Range(0, plain.VertexCount).Select(vertex => (vertex < 3 * Size ? scaleOfFew : 1) * scale * (20 - (vertex % Size)))];

        var result = Solver.Solve(new IndependentSet(new(plain.Edges, Labels.Consecutive(weights.Length, 0), weights)), new() { Steps = 5000, Seed = 1 });

        Assert.Equal(Indices.Where(weights.Length, vertex => vertex % Size == 0), result.Best.Selected);
    }

    [Fact]
    public void The_heavier_colour_of_a_weighted_torus_is_found()
    {
        const int Side = 16;
        Graph torus = Lattices.Torus(Side, vertexWeight: vertex => ((vertex / Side) + vertex) % 2 == 0 ? 1.25 : 1);

        Assert.Equal(1.25 * Side * Side / 2, Solver.Solve(new IndependentSet(torus), new() { Steps = 3000, Seed = 1 }).Objective);
        Assert.Equal(Side * Side / 2, Solver.Solve(new VertexCover(torus), new() { Steps = 3000, Seed = 1 }).Objective);
    }

    [Fact]
    public void A_triangulated_torus_is_filled_with_one_of_its_three_colours()
    {
        // Every vertex is in six of the 2n triangles, and a set has at most one vertex of each. Domain walls fall short of that.
        const int Side = 45;
        Graph torus = FromPairs(Side * Side, (first, second) =>
            (((first / Side) - (second / Side) + Side) % Side, (first - second) % Side) is (0, 1) or (1, 0) or (1, 1) or (0, Side - 1) or (Side - 1, 0) or (Side - 1, Side - 1));

        Assert.Equal(Side * Side / 3, Solver.Solve(new IndependentSet(torus), new() { Steps = 3000, Seed = 1 }).Objective);
    }

    [Fact]
    public void A_large_sparse_clique_is_proven_without_a_complement()
    {
        // The first five vertices of this model are a clique, and no vertex has more than four earlier neighbours.
        var result = Solver.Solve(new Clique(RandomGraphs.BarabasiAlbert(50_000, 4, seed: 1)), new() { Steps = 1 });

        Assert.Equal(StopReason.Optimal, result.StopReason);
        Assert.InRange(result.Objective, 4, 5);
    }

    [Theory]
    [InlineData(0.02, Weights.Unit)]
    [InlineData(0.2, Weights.Unit)]
    [InlineData(0.05, Weights.MixedReal)]
    public void One_and_two_threads_give_the_same_set(double density, Weights weights)
    {
        var problem = new IndependentSet(RandomInputs.Graph(500, density, seed: 2, weights));
        var options = new SolveOptions { Steps = 1500, Chains = 3, Seed = 7 };

        Assert.Equal(Solver.Solve(problem, options with { Threads = 1 }).Best.Selected, Solver.Solve(problem, options with { Threads = 2 }).Best.Selected);
    }

    private static Graph FromPairs(int count, Func<int, int, bool> isEdge)
    {
        var edges = new EdgeList();
        for (int first = 0; first < count; first++)
        {
            foreach (int second in Enumerable.Range(0, first).Where(second => isEdge(first, second)))
            {
                edges.Add(first, second);
            }
        }

        return new(edges.Build(count), Labels.Consecutive(count, 0));
    }
}
