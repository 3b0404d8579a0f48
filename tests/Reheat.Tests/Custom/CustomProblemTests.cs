using Reheat.Tests.Support;

namespace Reheat.Tests.Custom;

public class CustomProblemTests
{
    private static readonly Graph Graph = RandomInputs.Graph(8, 0.5, seed: 1, Weights.MixedReal, Weights.MixedReal);

    public static TheoryData<Method> Methods => Cases.Each<Method>();

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_exception_in_the_users_code_arrives_whole_and_ends_every_chain(Method method)
    {
        var thrown = new TimeoutException("mine", new FormatException());
        int calls = 0;
        double FailOnce(int[] values) => Interlocked.Increment(ref calls) == 2000 ? throw thrown : values.Sum();
        var problem = new CustomProblem(new PlainEnergy(8, 2, FailOnce));

        var caught = Assert.Throws<TimeoutException>(() => Solver.Solve(problem, new() { Method = method, Threads = 2, Target = -1 }));

        Assert.Same(thrown, caught);
        Assert.Contains(nameof(FailOnce), caught.StackTrace);
    }

    [Fact]
    public void An_exception_in_the_progress_callback_arrives_whole()
    {
        var thrown = new OperationCanceledException("mine");
        SolveOptions options = new() { Threads = 2, Target = -1e9, Progress = _ => throw thrown };

        Assert.Same(thrown, Assert.Throws<OperationCanceledException>(() => Solver.Solve(new CustomProblem(new PottsEnergy(Graph, 2)), options)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Checking_passes_a_true_tracker_and_leaves_the_search_as_it_is(Method method)
    {
        var energy = new PottsEnergy(Graph, 3);

        Assert.Equal(Solve(energy, method).Best.Values, Solve(energy, method, check: true).Best.Values);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Checking_names_a_wrong_change_and_a_variable_that_a_move_left_out(Method method)
    {
        Assert.StartsWith("Change says that moving variable 5 from", Failure(new WrongChange(0.001), method, check: true));
        Assert.Matches(@"alters the change of variable (\d) .* did not return \1", Failure(new WrongMove([]), method, check: true));
    }

    [Fact]
    public void Checking_forgives_rounding_error_where_the_energy_is_zero()
    {
        Graph path = new GraphBuilder().AddVertex("a", 0).AddVertex("b", 0).AddVertex("c", 0).AddEdge("a", "b").AddEdge("b", "c").Build();

        Assert.Equal(0, Solve(new Drifting(path), Method.Pas, check: true).Objective);
    }

    [Fact]
    public void A_number_that_is_not_finite_or_a_variable_that_does_not_exist_is_reported_with_its_source()
    {
        Assert.StartsWith("Energy gave NaN", Failure(new PlainEnergy(3, 2, values => values.Sum() == 1 ? double.NaN : 0), Method.Pas));
        Assert.StartsWith("Gradient gave NaN", Failure(new SmoothEnergy(3, 2, _ => 0, (_, _) => double.NaN), Method.Pas));
        Assert.StartsWith("Change gave Infinity", Failure(new WrongChange(double.PositiveInfinity), Method.Pas));
        Assert.StartsWith("Move returned 8", Failure(new WrongMove([8]), Method.Pas));
    }

    [Theory]
    [InlineData(-1, 2)]
    [InlineData(3, 0)]
    [InlineData(1 << 20, 1 << 20)]
    public void Impossible_counts_are_refused(int variables, int values) =>
        Assert.Throws<ArgumentException>(() => new CustomProblem(new PlainEnergy(variables, values, _ => 0)));

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_papers_toy_problem_is_solved_from_its_local_minimum(Method method)
    {
        var energy = new SmoothEnergy(2, 2, x => -x.Sum() * (x.Sum() - 1.5), (x, _) => 1.5 - (2 * x.Sum()));
        SolveOptions options = new() { Method = method, Seed = 1, Steps = 1000, Start = [0, 0], InitialTemperature = method == Method.Auto ? null : 1 };

        Assert.Equal([1, 1], Solver.Solve(new CustomProblem(energy), options).Best.Values);
    }

    private static Result<Answer> Solve(IEnergy energy, Method method, bool check = false) =>
        Solver.Solve(new CustomProblem(energy, check), new() { Method = method, Seed = 1, Steps = method == Method.Auto ? 10 : 200 });

    private static string Failure(IEnergy energy, Method method, bool check = false) =>
        Assert.Throws<InvalidOperationException>(() => Solve(energy, method, check)).Message;

    private sealed class WrongChange(double error) : PottsEnergy(Graph, 2)
    {
        public override double Change(ReadOnlySpan<int> values, int variable, int value) => base.Change(values, variable, value) + (variable == 5 ? error : 0);
    }

    private sealed class WrongMove(int[] touched) : PottsEnergy(Graph, 2)
    {
        public override ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value) => touched;
    }

    /// <summary>Its changes gain an error in the last bit with the first move, as running sums do.</summary>
    private sealed class Drifting(Graph graph) : PottsEnergy(graph, 3)
    {
        private double _error;

        public override double Change(ReadOnlySpan<int> values, int variable, int value) => base.Change(values, variable, value) + _error;

        public override ReadOnlySpan<int> Move(ReadOnlySpan<int> values, int variable, int value)
        {
            _error = 1e-16;
            return base.Move(values, variable, value);
        }
    }
}
