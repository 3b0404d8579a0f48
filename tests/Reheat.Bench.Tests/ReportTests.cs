using Reheat.Bench.Comparison;
using Reheat.Bench.Comparison.Reports;

namespace Reheat.Bench.Tests;

public sealed class ReportTests
{
    [Fact]
    public void Gaps_are_from_the_best_known_or_else_the_best_found()
    {
        using var scratch = new Scratch();
        var known = BestKnown.Read(scratch.Write("best.csv", "file,problem,best\na,qubo,-200\nb,qubo,\n"));

        var standings = new Standings([Run("x", "set/a", -100), Run("x", "set/b", -8), Run("y", "set/b", -64)], known);

        Standing x = standings.Rows[0];
        Assert.Equal((0.5 + 0.875) / 2, x.Gap);
        Assert.Equal(Math.Sqrt(0.5 * 0.125), x.Ratio!.Value, 12);
        Assert.False(standings.Rows[1].IsComplete);
    }

    [Fact]
    public void An_infeasible_answer_counts_for_nothing_and_is_shown()
    {
        var standings = new Standings([Run("x", "a", 10), Run("y|z", "a", 1) with { Status = RunStatus.Infeasible, Note = "<b>too heavy" }], BestKnown.None);

        string page = new ComparisonReport(standings).ToMarkdown();

        Assert.Contains("| a | 10 | **10** | – (1 infeasible) |", page, StringComparison.Ordinal);
        Assert.Contains(@"| y\|z | a | Infeasible | \<b\>too heavy | 1 |", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Time_to_target_is_at_the_smallest_budget_that_matches()
    {
        var standings = new Standings([Run("x", "a", 10), Run("y", "a", 9, 8), Run("y", "a", 10, 4), Run("y", "a", 11, 2), Run("z", "a", 11)], BestKnown.None);

        Assert.Equal(4, standings.FirstToMatch("y", standings.Rows[0])?.Budget);
        Assert.Null(standings.FirstToMatch("z", standings.Rows[0]));
    }

    [Fact]
    public void Runs_survive_the_file_and_the_later_of_two_counts()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("runs.csv");
        RunRecord later = Run("x", "=a,\"b\"", 0.1);
        RunRecord failed = Run("'y", "c", 0) with { Status = RunStatus.Failed, Objective = null, Note = "-1, said the peer" };

        Array.ForEach([later with { Objective = 5 }, failed, later], run => RunFile.Append(path, run));

        Assert.Equal([later, failed], RunFile.Merge([path]));
        Assert.Contains("\"'=a", File.ReadAllText(path), StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_row_is_named_by_its_line()
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("runs.csv");
        RunFile.Append(path, Run("x", "a", 1));
        File.AppendAllText(path, "qubo,b,x,1");

        Assert.Equal(3, Assert.Throws<InputException>(() => RunFile.Merge([path])).Line);
    }

    private static RunRecord Run(string solver, string instance, double objective, double budget = 1) =>
        new(new("qubo", instance, solver, new(budget, 1, 1)), Sense.Minimize, RunStatus.Ok, objective, budget);
}
