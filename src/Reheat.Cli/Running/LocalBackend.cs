namespace Reheat.Cli.Running;

/// <summary>Searches in this process.</summary>
internal sealed class LocalBackend : IBackend
{
    public Share Divide(int inputs, int? threads) => Share.Evenly(inputs, threads ?? Environment.ProcessorCount);

    public Result Solve(Problem problem, SolveOptions options, CancellationToken cancellation) => Solver.SolveAny(problem, options, cancellation);
}
