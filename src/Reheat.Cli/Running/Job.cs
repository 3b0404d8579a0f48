using Reheat.Cli.Inputs;

namespace Reheat.Cli.Running;

/// <summary>One input on its way through a batch. It ends with a result, a failure, or neither if it was interrupted.</summary>
internal sealed class Job(int index, string file)
{
    private volatile SolveProgress? _progress;

    public int Index => index;

    public string File => file;

    public string Name => InputList.NameOf(file);

    /// <summary>Null until the file has been read.</summary>
    public Instance? Instance { get; set; }

    /// <summary>Null until the file has been read.</summary>
    public SolveOptions? Options { get; set; }

    /// <summary>The latest word from the search, whose thread does no more than store it here.</summary>
    public SolveProgress? Progress
    {
        get => _progress;
        set => _progress = value;
    }

    public Result? Result { get; set; }

    /// <summary>What went wrong. There may be a result too, if it could not be saved.</summary>
    public Failure? Failure { get; set; }

    public bool IsDone { get; set; }

    public int Code => Failure?.Code ?? (Result is { Best.Feasible: false } ? ExitCode.Infeasible : ExitCode.Success);
}
