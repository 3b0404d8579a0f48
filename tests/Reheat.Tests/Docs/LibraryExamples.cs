using Reheat.Tests.Support;

namespace Reheat.Tests.Docs;

/// <summary>The examples of docs/library.md.</summary>
public class LibraryExamples
{
    [Fact]
    public void A_graph_is_built_and_solved()
    {
        Graph graph = new GraphBuilder()
            .AddEdge("a", "b").AddEdge("b", "c").AddEdge("c", "d")
            .AddVertex("b", weight: 3)
            .Build();

        Result<SetAnswer> result = Solver.Solve(new IndependentSet(graph), new() { TimeLimit = TimeSpan.FromSeconds(1) });

        double weight = result.Objective;                                            // 4
        string[] chosen = [.. result.Best.Selected.Select(i => graph.Labels[i])];    // b, d

        Assert.Equal(4, weight);
        Assert.Equal(["b", "d"], chosen);
    }

    [Fact]
    public void A_file_is_read_and_partitioned()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.csv");
        File.WriteAllText(path, "source,target,km\na,b,5\nb,c,1\nc,d,5\n");

        Graph roads = GraphFile.Read(path, new() { WeightColumn = "km", Note = Console.Error.WriteLine });
        PartitionAnswer halves = Solver.Solve(new BalancedPartition(roads, parts: 2, imbalance: 0.03)).Best;

        File.Delete(path);
        Assert.Equal(1, halves.Objective);
    }

    [Fact]
    public void An_Ising_model_is_built_solved_and_evaluated()
    {
        QuadraticModel model = new QuadraticModelBuilder(VariableType.Spin)
            .AddLinear("x", 0.5)
            .AddQuadratic("x", "y", 1)
            .Build();
        var problem = new QuadraticProblem(model);

        Answer best = Solver.Solve(problem).Best;
        int x = best["x"];                                    // -1
        double other = problem.Evaluate([1, 1]).Objective;    // 1.5

        Assert.Equal((-1, 1.5), (x, other));
    }

    [Fact]
    public async Task A_search_is_watched_and_cancelled()
    {
        var problem = new MaxCut(RandomInputs.Graph(8, 0.5, seed: 1));

        using var cancellation = new CancellationTokenSource();
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromMinutes(5),
            Stall = TimeSpan.FromSeconds(30),
            Progress = progress => Console.WriteLine($"{progress.Best.Objective} after {progress.Elapsed}"),
        };
        Task<Result<Answer>> search = Task.Run(() => Solver.Solve(problem, options, cancellation.Token));

        await cancellation.CancelAsync();
        Result<Answer> soFar = await search;

        Assert.True(soFar.Best.Feasible);
    }

    [Fact]
    public void A_search_goes_on_from_a_start_with_a_pin()
    {
        var problem = new QuadraticProblem(RandomInputs.Model(8, 0.5, seed: 1));
        Answer earlier = problem.Evaluate(new int[8]);

        IReadOnlyList<Answer> bestThree = Solver.Solve(problem, new()
        {
            Start = earlier.Values,
            Fixed = new Dictionary<int, int> { [0] = 1 },
            Solutions = 3,
        }).Answers;

        Assert.Equal([1, 1, 1], bestThree.Select(answer => answer.Values[0]));
    }

    [Fact]
    public void The_papers_method_is_run_from_a_preset()
    {
        Graph graph = RandomInputs.Graph(10, 0.5, seed: 1);

        SolveOptions resco = SolveOptions.FromPreset("twitter") with { Chains = 16, Seed = 1 };
        var reheated = Solver.Solve(new Clique(graph), resco);
        var plain = Solver.Solve(new Clique(graph), resco with { Reheat = false });

        Assert.Equal(Enumeration.Optimum(new Clique(graph)), reheated.Objective);
        Assert.Equal(0, plain.Reheats);
    }
}
