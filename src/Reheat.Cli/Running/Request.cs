using Reheat.Cli.Inputs;

namespace Reheat.Cli.Running;

/// <summary>What the user asked of every input.</summary>
internal sealed record Request(ProblemReader Reader, SolveOptions Options)
{
    // Past this size, in array entries, the buffers left over from reading are worth a full collection.
    private const int HugeProblem = 2_000_000;

    /// <summary>Reads an input and whatever goes with it.</summary>
    public (Instance Instance, SolveOptions Options) Load(string file)
    {
        Instance instance = Reader.Read(file);
        if (instance.Problem.Size > HugeProblem)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return (instance, Options);
    }
}
