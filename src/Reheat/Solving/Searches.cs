using Reheat.Constrained;
using Reheat.Custom;
using Reheat.Partitioning;
using Reheat.Quadratic;
using Reheat.Search;
using Reheat.Sets;

namespace Reheat.Solving;

/// <summary>Which search a problem gets.</summary>
internal static class Searches
{
    public static ISearch Prepare(Run run) => run.Problem switch
    {
        SetProblem set => new SetPresolve(run, (graph, presolve) => FormulaDisguise.Find(graph, presolve, run)).Prepare(set),
        MaxCut cut => QuboPresolve.Prepare(cut, run),
        QuadraticProblem quadratic => QuboPresolve.Prepare(quadratic, run, (qubo, presolve) => PenaltySearch.Find(qubo, presolve, run) ?? ProductDisguise.Find(qubo, presolve, run)),
        BalancedPartition partition => PartitionSearch.Prepare(partition, run),
        ConstrainedProblem constrained => ConstrainedPresolve.Prepare(constrained, run, (kernel, presolve) => Disguises.Find(kernel, presolve, run)),
        CustomProblem custom => new CustomSearch(custom.Energy, run.Settings),
        var other => throw new NotSupportedException($"There is no search for {other.GetType().Name}."),
    };
}
