using Reheat.Bench.Output;

namespace Reheat.Bench.Comparison.Reports;

/// <summary>The tables and the plot of a comparison.</summary>
internal sealed class ComparisonReport(Standings standings)
{
    private const string None = "–";

    public string ToMarkdown()
    {
        var page = new Markdown();
        AddSummary(page);
        AddTimeToTarget(page);
        foreach (IGrouping<double, Standing> rows in standings.Rows.GroupBy(row => row.Budget))
        {
            AddInstances(page, rows.Key, [.. rows]);
        }

        AddFaults(page);
        return page.ToString();
    }

    public Plot ToPlot()
    {
        var plot = new Plot("Quality against time", Plot.Logarithmic("Mean time used (s)"), Plot.Linear("Mean gap to the best (%)"));
        foreach (string solver in standings.Solvers.Where(solver => standings.CompleteRowsOf(solver).Any()))
        {
            plot.Line(PlainText.OneLine(solver), standings.CompleteRowsOf(solver).Select(row => (Math.Max(row.Seconds, 1e-4), 100 * row.Gap!.Value)));
        }

        return plot;
    }

    private void AddSummary(Markdown page)
    {
        int count = standings.References.Length;
        int known = standings.References.Count(reference => reference.IsKnown);
        page.Heading(2, "Summary");
        page.Paragraph(
            $"Instances: {count}. Threads: {standings.Threads}. The best is the best known objective for {known} of them, and the best found here for {count - known}. "
            + "Ratio is objective / best, in geometric mean. Means cover feasible answers only, and are in brackets where an instance has none.");
        page.Table(
            ["Solver", "Budget (s)", "Mean", "Gap (%)", "Ratio", "Runs at best", "Time used (s)", "Longest (s)", "Instances answered", "Infeasible", "Failed"],
            standings.Rows.Select(row => new[]
            {
                PlainText.ForMarkdown(row.Solver), $"{row.Budget}", Bracketed(row, Objective(row.Mean)), Bracketed(row, $"{100 * row.Gap:F3}"), Bracketed(row, $"{row.Ratio:F4}"),
                $"{row.RunsAtBest}/{row.Runs.Count()}", $"{row.Seconds:F3}", $"{row.Runs.Max(run => run.Seconds):F3}", $"{row.Answered}/{count}",
                $"{row.Runs.Count(run => run.Status == RunStatus.Infeasible)}", $"{row.Runs.Count(run => run.Status == RunStatus.Failed)}",
            }));
    }

    private void AddTimeToTarget(Markdown page)
    {
        Standing[] targets = [.. standings.CompleteRowsOf(standings.Solvers[0])];
        if (targets.Length == 0 || standings.Solvers.Length == 1)
        {
            return;
        }

        page.Heading(2, "Time to target");
        page.Paragraph("The seconds that a solver used at its smallest budget with a mean gap as good as the target. \"> t\" means that its largest budget, of which it used t, was not enough.");
        page.Table(
            ["Target", "Gap (%)", .. standings.Solvers.Select(PlainText.ForMarkdown)],
            targets.Select(string[] (target) =>
                [$"{PlainText.ForMarkdown(target.Solver)} at {target.Budget} s", $"{100 * target.Gap:F3}", .. standings.Solvers.Select(solver => TimeToMatch(solver, target))]));
    }

    private string TimeToMatch(string solver, Standing target) =>
        standings.FirstToMatch(solver, target) is { } match ? $"{match.Seconds:F3}"
        : standings.CompleteRowsOf(solver).LastOrDefault() is { } longest ? $"> {longest.Seconds:F3}"
        : None;

    private void AddInstances(Markdown page, double budget, Standing[] rows)
    {
        page.Heading(2, $"Mean by instance at {budget} s");
        page.Table(
            ["Instance", "Best", .. rows.Select(row => PlainText.ForMarkdown(row.Solver))],
            standings.References.Select(string[] (reference, index) =>
            {
                Cell[] cells = Array.ConvertAll(rows, row => row.Cells[index]);
                double? leading = cells.Length > 1 ? cells.Min(cell => cell.Gap) : null;
                return [PlainText.ForMarkdown(reference.Instance), Objective(reference.Best), .. cells.Select(cell => Describe(cell, leading))];
            }));
    }

    private void AddFaults(Markdown page)
    {
        RunRecord[] faults = [.. standings.Rows.SelectMany(row => row.Runs).Where(run => run.Status != RunStatus.Ok)];
        if (faults.Length > 0)
        {
            page.Heading(2, "Failed runs and infeasible answers");
            page.Table(
                ["Solver", "Instance", "Outcome", "First cause", "Runs"],
                faults.GroupBy(run => (run.Key.Solver, run.Key.Instance, run.Status), string[] (key, runs) =>
                    [PlainText.ForMarkdown(key.Solver), PlainText.ForMarkdown(key.Instance), $"{key.Status}", PlainText.ForMarkdown(runs.First().Note), $"{runs.Count()}"]),
                nameColumns: 4);
        }
    }

    private static string Describe(Cell cell, double? leadingGap)
    {
        string mean = cell.Gap <= leadingGap + Standing.Tolerance ? $"**{Objective(cell.Mean)}**" : Objective(cell.Mean);
        IEnumerable<string> faults = cell.Runs.Where(run => run.Status != RunStatus.Ok).CountBy(run => run.Status)
            .Select(fault => $" ({fault.Value} {fault.Key.ToString().ToLowerInvariant()})");
        return mean + string.Concat(faults);
    }

    private static string Bracketed(Standing row, string mean) => mean is "" or None ? None : row.IsComplete ? mean : $"({mean})";

    private static string Objective(double? value) => value is not { } number ? None : Math.Abs(number) is > 0 and < 1 ? $"{number:G5}" : $"{number:0.###}";
}
