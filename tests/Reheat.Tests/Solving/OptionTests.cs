namespace Reheat.Tests.Solving;

public class OptionTests
{
    private static readonly Graph Path = new GraphBuilder().AddEdge("a", "b").AddEdge("b", "c").Build();
    private static readonly SolveOptions Pas = new() { Method = Method.Pas, Steps = 1 };

    [Fact]
    public void An_invalid_option_is_named()
    {
        (SolveOptions Options, string Cause)[] cases =
        [
            (Pas with { TimeLimit = TimeSpan.Zero }, "time limit"),
            (Pas with { Stall = TimeSpan.FromSeconds(-1) }, "stall"),
            (Pas with { Steps = 0 }, "steps"),
            (Pas with { Target = double.NaN }, "target"),
            (Pas with { Chains = 0 }, "chains"),
            (Pas with { Threads = 5000 }, "threads"),
            (Pas with { Solutions = 0 }, "solutions"),
            (Pas with { Method = (Method)99 }, "method"),
            (Pas with { InitialTemperature = double.NaN }, "temperature"),
            (Pas with { FinalTemperature = 0 }, "temperature"),
            (Pas with { InitialTemperature = 1, FinalTemperature = 2 }, "final temperature"),
            (Pas with { Schedule = (ScheduleShape)99 }, "schedule"),
            (Pas with { SkipSteps = -1 }, "skip"),
            (Pas with { HeatWindow = 1 }, "window"),
            (Pas with { WanderingSteps = 0 }, "wandering steps"),
            (Pas with { WanderingThreshold = -1 }, "wandering threshold"),
            (Pas with { Penalty = double.PositiveInfinity }, "penalty"),
            (Pas with { StepSize = 0.2 }, "Only the method dmala"),
            (Pas with { Method = Method.Auto, InitialTemperature = 1 }, "named method"),
            (Pas with { Start = [0, 1] }, "2 values, but the problem has 3"),
            (Pas with { Start = [0, 2, 0] }, "value of b is 2"),
            (Pas with { Fixed = new Dictionary<int, int> { [3] = 1 } }, "variable 3"),
            (Pas with { Fixed = new Dictionary<int, int> { [0] = -1 } }, "value of a is -1"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Cause, Refusal(new IndependentSet(Path), bad.Options)));
    }

    [Fact]
    public void Contradictory_pins_are_explained_by_label()
    {
        static string Pinned(Problem problem, Dictionary<int, int> pins) => Refusal(problem, new() { Fixed = pins });

        Assert.Contains("contradict each other: a and b are both selected", Pinned(new IndependentSet(Path), new() { [0] = 1, [1] = 1 }));
        Assert.Contains("a and c are both selected, but no edge", Pinned(new Clique(Path), new() { [0] = 1, [2] = 1 }));
        Assert.Contains("joins b and c, but neither", Pinned(new VertexCover(Path), new() { [1] = 0, [2] = 0 }));
        Assert.Contains("part 1 weighs 3", Pinned(new BalancedPartition(Path, 2), new() { [0] = 1, [1] = 1, [2] = 1 }));
    }

    [Fact]
    public void A_pin_overrules_the_start()
    {
        var result = Solver.Solve(new IndependentSet(Path), Pas with { Start = [1, 0, 1], Fixed = new Dictionary<int, int> { [1] = 1 } });

        Assert.Equal([1], result.Best.Selected);
    }

    [Theory]
    [InlineData("satlib", 1, 1e-5, 1_000_000, 500, 100)]
    [InlineData("er-700-800", 1, 1e-3, 200_000, 200, 100)]
    [InlineData("ER-9000-11000", 1, 1e-3, 400_000, 350, 100)]
    [InlineData("twitter", 1, 1e-2, 1_000, 100, 100)]
    [InlineData("rb", 1, 1e-3, 1_000, 130, 100)]
    [InlineData("optsicom", 1, 1e-3, 25_000, 100, 100)]
    [InlineData("ba", 1, 1e-6, 50_000, 200, 100)]
    [InlineData("nets", 2, 0.02, 800_000, 200_000, 1000)]
    public void A_preset_has_the_papers_values(string name, double initial, double final, long steps, long skip, int wandering)
    {
        var preset = SolveOptions.FromPreset(name);

        Assert.Equal((Method.Pas, true, 100), (preset.Method, preset.Reheat, preset.HeatWindow));
        Assert.Equal((initial, final, steps, skip, wandering), (preset.InitialTemperature, preset.FinalTemperature, preset.Steps, preset.SkipSteps, preset.WanderingSteps));
    }

    [Fact]
    public void An_unknown_preset_lists_the_known_ones() =>
        Assert.Contains("satlib, er-700-800", Assert.Throws<ArgumentException>(() => SolveOptions.FromPreset("er")).Message);

    private static string Refusal(Problem problem, SolveOptions options) => Assert.Throws<ArgumentException>(() => Solver.SolveAny(problem, options)).Message;
}
