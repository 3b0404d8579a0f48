namespace Reheat.Bench.Comparison;

internal enum RunStatus
{
    /// <summary>The answer is feasible.</summary>
    Ok,

    /// <summary>The answer breaks a constraint.</summary>
    Infeasible,

    /// <summary>There is no answer: the solver crashed, overran or found none.</summary>
    Failed,
}

/// <summary>What a solver may spend on one run.</summary>
internal readonly record struct Budget(double Seconds, int Threads, int Seed);

/// <summary>What identifies a run, so that it is not made twice.</summary>
internal readonly record struct RunKey(string Problem, string Instance, string Solver, Budget Budget);

/// <summary>One run of one solver, with its answer scored by the problem.</summary>
internal sealed record RunRecord(RunKey Key, Sense Sense, RunStatus Status, double? Objective, double Seconds, string Note = "");
