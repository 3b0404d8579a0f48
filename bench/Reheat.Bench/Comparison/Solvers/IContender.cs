namespace Reheat.Bench.Comparison.Solvers;

/// <summary>A solver in a comparison.</summary>
internal interface IContender
{
    string Name { get; }

    bool CanSolve(Problem problem);

    /// <summary>Does what is not timed, such as writing the input or warming up, and returns the way to make a run.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="scratch">An empty folder that lasts as long as the runs.</param>
    Func<Budget, Attempt> Prepare(Problem problem, string scratch);
}

/// <summary>What a solver returned, not yet checked: one value a variable, or why there are none.</summary>
internal sealed record Attempt(int[]? Values, double Seconds, string Failure = "");
