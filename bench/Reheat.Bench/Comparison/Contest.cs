using Reheat.Bench.Comparison.Solvers;
using Reheat.Bench.Output;

namespace Reheat.Bench.Comparison;

/// <summary>Runs every solver at every budget, checks each answer, and records it.</summary>
/// <param name="solvers">The solvers.</param>
/// <param name="budgets">Every combination of time and seed.</param>
/// <param name="runFile">Where runs are appended.</param>
/// <param name="done">The runs that need not be made again.</param>
/// <param name="log">Gets a line for each run.</param>
internal sealed class Contest(IContender[] solvers, Budget[] budgets, string runFile, IReadOnlySet<RunKey> done, TextWriter log)
{
    public void Run(Instance instance)
    {
        foreach (IContender solver in solvers)
        {
            if (!solver.CanSolve(instance.Problem))
            {
                log.WriteLine(PlainText.OneLine($"{instance.Name}  {solver.Name}: left out, since it does not take this problem or its weights"));
                continue;
            }

            RunKey[] due = [.. budgets.Select(budget => new RunKey(instance.Kind, instance.Name, solver.Name, budget)).Where(key => !done.Contains(key))];
            if (due.Length > 0)
            {
                Run(instance.Problem, solver, due);
            }
        }
    }

    /// <summary>No solver's own claim is trusted: the problem scores the values.</summary>
    public static RunRecord Check(Problem problem, RunKey key, Attempt attempt)
    {
        var failure = new RunRecord(key, problem.Sense, RunStatus.Failed, null, attempt.Seconds, attempt.Failure);
        try
        {
            return attempt.Values is { } values && problem.Evaluate(values) is var answer
                ? new(key, problem.Sense, answer.Feasible ? RunStatus.Ok : RunStatus.Infeasible, answer.Objective, attempt.Seconds, answer.Violation ?? "")
                : failure;
        }
        catch (ArgumentException exception)
        {
            return failure with { Note = exception.Message };
        }
    }

    private void Run(Problem problem, IContender solver, RunKey[] due)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("reheat-bench-");
        try
        {
            Func<Budget, Attempt> solve = solver.Prepare(problem, scratch.FullName);
            foreach (RunKey key in due)
            {
                // No run should pay for the garbage of the one before.
                GC.Collect();
                RunRecord run = Check(problem, key, solve(key.Budget));
                RunFile.Append(runFile, run);
                string outcome = run.Status == RunStatus.Ok ? $"{run.Objective}" : $"{run.Status} ({run.Note})";
                log.WriteLine(PlainText.OneLine($"{key.Instance}  {key.Solver}  {key.Budget.Seconds} s  seed {key.Budget.Seed}: {outcome} in {run.Seconds:F3} s"));
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
