namespace Reheat.Bench.Comparison.Reports;

/// <summary>An instance, and the objective that gaps on it are measured from.</summary>
/// <param name="Problem">The problem's name.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="Sense">Which way is better.</param>
/// <param name="Best">The best known objective, else the best found, or null if no run was feasible.</param>
/// <param name="IsKnown">Whether <paramref name="Best"/> came from the file of best known values.</param>
internal sealed record Reference(string Problem, string Instance, Sense Sense, double? Best, bool IsKnown)
{
    /// <summary>How much worse than the best an objective is, as a share of the best. If that is 0, the plain difference.</summary>
    public double Gap(double objective) => (Sense == Sense.Maximize ? Best!.Value - objective : objective - Best!.Value) / (Best == 0 ? 1 : Math.Abs(Best.Value));
}

/// <summary>The runs of one solver with one budget on one instance: one for each seed.</summary>
internal sealed record Cell(Reference Reference, RunRecord[] Runs)
{
    public double[] Objectives { get; } = [.. Runs.Where(run => run.Status == RunStatus.Ok).Select(run => run.Objective!.Value)];

    public double? Mean => Objectives.Length > 0 ? Objectives.Average() : null;

    public double? Gap => Mean is { } mean ? Reference.Gap(mean) : null;
}

/// <summary>One solver with one budget. Every instance weighs the same in its means, whatever its number of seeds.</summary>
internal sealed record Standing(string Solver, double Budget, Cell[] Cells)
{
    // Sums of the same real weights in another order may differ by this much.
    public const double Tolerance = 1e-12;

    public IEnumerable<RunRecord> Runs => Cells.SelectMany(cell => cell.Runs);

    public int Answered => Cells.Count(cell => cell.Mean is not null);

    /// <summary>Means over some of the instances cannot be compared with means over all.</summary>
    public bool IsComplete => Answered == Cells.Length;

    public double? Mean => Cells.Average(cell => cell.Mean);

    public double? Gap => Cells.Average(cell => cell.Gap);

    /// <summary>The geometric mean of objective / best, if every such ratio is positive.</summary>
    public double? Ratio
    {
        get
        {
            double[] ratios = [.. Cells.Where(cell => cell.Mean is not null).Select(cell => cell.Mean == cell.Reference.Best ? 1 : cell.Mean!.Value / cell.Reference.Best!.Value)];
            return ratios.Length > 0 && Array.TrueForAll(ratios, ratio => ratio is > 0 and < double.PositiveInfinity) ? Math.Exp(ratios.Average(Math.Log)) : null;
        }
    }

    public int RunsAtBest => Cells.Sum(cell => cell.Objectives.Count(objective => cell.Reference.Gap(objective) <= Tolerance));

    public double Seconds => Runs.Average(run => run.Seconds);
}

/// <summary>Raw runs, summed up by instance, solver and budget.</summary>
internal sealed class Standings
{
    public Standings(IReadOnlyList<RunRecord> runs, BestKnown known)
    {
        Require.That(runs.Count > 0, "There are no runs to report.");
        Threads = runs[0].Key.Budget.Threads;
        Require.That(runs.All(run => run.Key.Budget.Threads == Threads), "Runs with different numbers of threads cannot be compared.");
        References = [.. runs.GroupBy(run => (run.Key.Problem, run.Key.Instance), (_, group) => ToReference([.. group], known))];
        Solvers = [.. runs.Select(run => run.Key.Solver).Distinct()];
        var cells = runs.ToLookup(run => (run.Key.Solver, run.Key.Budget.Seconds, run.Key.Problem, run.Key.Instance));
        Rows =
        [
            .. from budget in runs.Select(run => run.Key.Budget.Seconds).Distinct().Order()
               from solver in Solvers
               select new Standing(solver, budget, Array.ConvertAll(References, reference => new Cell(reference, [.. cells[(solver, budget, reference.Problem, reference.Instance)]])))
               into row
               where row.Runs.Any()
               select row,
        ];
    }

    public int Threads { get; }

    public Reference[] References { get; }

    /// <summary>In the order of their first runs. The first one sets the targets.</summary>
    public string[] Solvers { get; }

    /// <summary>By rising budget.</summary>
    public Standing[] Rows { get; }

    public IEnumerable<Standing> CompleteRowsOf(string solver) => Rows.Where(row => row.Solver == solver && row.IsComplete);

    /// <summary>The solver's smallest budget with a mean gap as good as the target's.</summary>
    public Standing? FirstToMatch(string solver, Standing target) => CompleteRowsOf(solver).FirstOrDefault(row => row.Gap <= target.Gap + Standing.Tolerance);

    private static Reference ToReference(RunRecord[] runs, BestKnown known)
    {
        var (problem, instance, _, _) = runs[0].Key;
        IEnumerable<double?> found = runs.Where(run => run.Status == RunStatus.Ok).Select(run => run.Objective);
        double? best = known.Find(problem, instance);
        return new(problem, instance, runs[0].Sense, best ?? (runs[0].Sense == Sense.Maximize ? found.Max() : found.Min()), best is not null);
    }
}
