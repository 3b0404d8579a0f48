using Reheat.Formats;

namespace Reheat.Cli.Inputs;

/// <summary>One of the problems that the command line can name.</summary>
internal sealed class ProblemKind
{
    public static readonly ProblemKind Partition = new("partition", "balanced partition", "cut", Reheat.Sense.Minimize) { HasConstraints = true };

    private static readonly ProblemKind[] All =
    [
        new("mis", "independent set", "size", Reheat.Sense.Maximize) { HasConstraints = true, ChoosesSet = true, Pose = graph => new IndependentSet(graph) },
        new("clique", "clique", "size", Reheat.Sense.Maximize) { HasConstraints = true, ChoosesSet = true, Pose = graph => new Clique(graph) },
        new("cover", "vertex cover", "size", Reheat.Sense.Minimize) { HasConstraints = true, ChoosesSet = true, Pose = graph => new VertexCover(graph) },
        new("maxcut", "cut", "weight", Reheat.Sense.Maximize) { Pose = graph => new MaxCut(graph) },
        new("qubo", "assignment", "objective", null) { VariableType = Reheat.VariableType.Binary },
        new("ising", "state", "energy", null) { VariableType = Reheat.VariableType.Spin },
        Partition,
    ];

    private ProblemKind(string name, string noun, string measure, Sense? sense)
    {
        Name = name;
        Noun = noun;
        Measure = measure;
        Sense = sense;
    }

    public string Name { get; }

    /// <summary>What an answer is called.</summary>
    public string Noun { get; }

    /// <summary>What the objective is called.</summary>
    public string Measure { get; }

    /// <summary>Null where the file or the user decides.</summary>
    public Sense? Sense { get; }

    public bool HasConstraints { get; private init; }

    public bool ChoosesSet { get; private init; }

    /// <summary>What a model's variables are if its file does not say. Null for a problem on a graph.</summary>
    public VariableType? VariableType { get; private init; }

    /// <summary>Makes the problem, where a graph is all that it needs.</summary>
    public Func<Graph, Problem>? Pose { get; private init; }

    public IReadOnlyList<string> Formats => VariableType is null ? FormatNames.Graphs : FormatNames.Models;

    public static ProblemKind Named(string name) =>
        Array.Find(All, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new CommandException($"the problem must be {Words.Either(Array.ConvertAll(All, kind => kind.Name))}, not '{name}'");
}
