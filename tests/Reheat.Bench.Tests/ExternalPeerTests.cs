using Reheat.Bench.Comparison;
using Reheat.Bench.Comparison.Solvers;

namespace Reheat.Bench.Tests;

/// <summary>A line of shell script plays the peer, on the path a–b–c.</summary>
public sealed class ExternalPeerTests
{
    private static readonly IndependentSet Problem = new(new GraphBuilder().AddEdge("a", "b").AddEdge("b", "c").Build());

    [ShellTheory]
    [InlineData("echo 1 3 > \"$1\"", "Ok", 2.0, "")]
    [InlineData("echo 1 2 > \"$1\"", "Infeasible", 2.0, "an edge joins them")]
    [InlineData("echo 4 > \"$1\"", "Failed", null, "does not exist")]
    [InlineData("echo one > \"$1\"", "Failed", null, "no whole number")]
    [InlineData("echo 1 3 > \"$1\"; echo broken >&2; exit 3", "Failed", null, "exit code 3 broken")]
    public void The_problem_judges_what_a_peer_returns(string script, string status, double? objective, string note)
    {
        RunRecord run = Run(script, 1)[0];

        Assert.Equal((status, objective), (run.Status.ToString(), run.Objective));
        Assert.Contains(note, run.Note, StringComparison.Ordinal);
    }

    [ShellTheory]
    [InlineData("if [ $2 = 1 ]; then echo 1 3 > \"$1\"; fi; echo took 12.5")]
    public void A_run_has_its_own_answer_and_the_time_that_the_peer_reports(string script)
    {
        RunRecord[] runs = Run(script, 1, 2);

        Assert.Equal([(RunStatus.Ok, 12.5), (RunStatus.Failed, 12.5)], runs.Select(run => (run.Status, run.Seconds)));
    }

    private static RunRecord[] Run(string script, params int[] seeds)
    {
        using var scratch = new Scratch();
        var peer = new Peer("peer", PeerProblem.Mis, "dimacs", ["sh", "-c", script, "sh", "{output}", "{seed}"]) { Answer = AnswerLayout.Vertices, SecondsPattern = @"took (\S+)" };
        Budget[] budgets = Array.ConvertAll(seeds, seed => new Budget(1, 1, seed));
        new Contest([new ExternalContender([peer])], budgets, scratch.PathOf("runs.csv"), new HashSet<RunKey>(), TextWriter.Null).Run(new("mis", "path", Problem));
        return [.. RunFile.Merge([scratch.PathOf("runs.csv")])];
    }

    private sealed class ShellTheoryAttribute : TheoryAttribute
    {
        public ShellTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs sh." : null;
    }
}
