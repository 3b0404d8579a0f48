using Reheat.Formats;

namespace Reheat.Cli.Inputs;

/// <summary>Turns files into problems of one kind.</summary>
internal sealed record ProblemReader(ProblemKind Kind, ReadOptions Options, Func<Stream> StandardInput)
{
    public const int DefaultParts = 2;
    public const double DefaultImbalance = 0.03;

    public int? Parts { get; init; }

    public double? Imbalance { get; init; }

    /// <summary>Overrides a model's own sense.</summary>
    public Sense? Sense { get; init; }

    /// <summary>Refuses what would be wrong for every file, before any is read.</summary>
    public void Check()
    {
        if (Kind == ProblemKind.Partition)
        {
            Pose(new(new([0], [], null), Labels.Consecutive(0, 1)));
        }
    }

    public Stream Open(string file) => file == InputList.StandardInput ? StandardInput() : Input.OpenFile(file);

    public Instance Read(string file)
    {
        List<string> notes = [];
        ReadOptions options = Options with { Note = notes.Add, EdgeWeightsCount = !Kind.ChoosesSet };
        using Stream stream = Open(file);
        return Kind.VariableType is null ? ReadGraph(stream, file, options, notes) : ReadModel(stream, file, options, notes);
    }

    private Instance ReadGraph(Stream stream, string file, ReadOptions options, List<string> notes)
    {
        (Graph graph, string format) = GraphFile.Load(stream, InputList.NameOf(file), options);
        Problem problem = Pose(graph);
        if (problem is SetProblem && graph.Edges.Weights is { } weights && weights.AsSpan(0, 2 * graph.EdgeCount).ContainsAnyExcept(1))
        {
            notes.Add($"ignored the edges' weights, which play no part in {Kind.Name}");
        }

        if (problem is MaxCut && graph.VertexWeights is not null)
        {
            notes.Add($"ignored the vertices' weights, which play no part in {Kind.Name}");
        }

        return new(file, Kind, problem, format, graph.Edges, notes);
    }

    private Instance ReadModel(Stream stream, string file, ReadOptions options, List<string> notes)
    {
        (QuadraticModel model, string format) = ModelFile.Load(stream, InputList.NameOf(file), options);
        if (model.VariableType != Kind.VariableType)
        {
            notes.Add(model.VariableType == VariableType.Spin
                ? "the file's variables are spins, so it is an Ising model and its values are -1 and 1"
                : "the file's variables are binary, so it is a QUBO and its values are 0 and 1");
        }

        return new(file, Kind, new QuadraticProblem(model.WithSense(Sense ?? model.Sense)), format, model.Couplings, notes);
    }

    private Problem Pose(Graph graph) => Kind.Pose?.Invoke(graph) ?? new BalancedPartition(graph, Parts ?? DefaultParts, Imbalance ?? DefaultImbalance);
}
