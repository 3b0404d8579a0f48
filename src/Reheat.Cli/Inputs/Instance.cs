namespace Reheat.Cli.Inputs;

/// <summary>A problem as it was read from a file.</summary>
/// <param name="File">The path as the user gave it.</param>
/// <param name="Kind">The problem's name.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Format">The format that the file was read in.</param>
/// <param name="Edges">The graph's edges, or the model's couplings.</param>
/// <param name="Notes">What was dropped, merged or assumed.</param>
internal sealed record Instance(string File, ProblemKind Kind, Problem Problem, string Format, Adjacency Edges, IReadOnlyList<string> Notes)
{
    public bool IsGraph => Problem is not QuadraticProblem;

    /// <summary>Such as "34 vertices, 78 edges".</summary>
    public string Size => IsGraph
        ? $"{Words.Count(Problem.VariableCount, "vertex", "vertices")}, {Words.Count(Edges.EdgeCount, "edge")}"
        : $"{Words.Count(Problem.VariableCount, HasSpins ? "spin" : "variable")}, {Words.Count(Edges.EdgeCount, "coupling")}";

    public bool HasSpins => Problem is QuadraticProblem { Model.VariableType: VariableType.Spin };

    /// <summary>Such as "independent set of size 20".</summary>
    public string Describe(Answer answer) => Problem switch
    {
        SetProblem { Graph.VertexWeights: not null } => $"{Kind.Noun} of weight {Words.Objective(answer)} and size {((SetAnswer)answer).Selected.Count}",
        BalancedPartition { Parts: var parts } => $"partition into {Words.Count(parts, "part")} with cut {Words.Objective(answer)}",
        QuadraticProblem => $"{Kind.Noun} with {Kind.Measure} {Words.Objective(answer)} ({(Problem.Sense == Sense.Maximize ? "maximised" : "minimised")})",
        _ => $"{Kind.Noun} of {Kind.Measure} {Words.Objective(answer)}",
    };
}
