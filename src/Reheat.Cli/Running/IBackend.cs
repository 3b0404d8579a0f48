namespace Reheat.Cli.Running;

/// <summary>Where searches run.</summary>
internal interface IBackend
{
    /// <summary>How to spread a batch.</summary>
    /// <param name="inputs">The most inputs that can be in flight.</param>
    /// <param name="threads">The user's limit on threads, if any.</param>
    Share Divide(int inputs, int? threads);

    /// <summary>
    /// Solves as <see cref="Solver"/> does, on the calling thread, of which there is one for each input in flight.
    /// A <see cref="CommandException"/> fails that input with its message.
    /// </summary>
    Result Solve(Problem problem, SolveOptions options, CancellationToken cancellation);
}

/// <summary>How many inputs are in flight at once, and with how many threads each.</summary>
internal sealed record Share(int Inputs, int ThreadsEach)
{
    /// <summary>Inputs run side by side before any gets a second thread, since reading and preparing use only one.</summary>
    public static Share Evenly(int inputs, int threads) => new(Math.Min(inputs, threads), Math.Max(1, threads / inputs));
}
