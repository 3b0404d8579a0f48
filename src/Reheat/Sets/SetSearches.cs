using Reheat.Solving;

namespace Reheat.Sets;

/// <summary>Shrinks a set problem as far as is exact and cheap, and picks the search for what is left.</summary>
internal static class SetSearches
{
    // Shrinking may take this share of a time limit. Whatever it has done by then is kept.
    private const double TimeShare = 0.4;

    // Up to this size, branch and bound often ends a search before a sampler could start.
    private const int SmallGraph = 256;

    // A first pass of clique pruning gets this work for one vertex, and this many passes' worth for all.
    private const long PruningWorkPerVertex = 200_000;
    private const int PruningPasses = 40;

    // The rules need few conflicts a vertex, which the complement of a nearly complete graph has.
    private const int FewConflicts = 64;

    public static ISearch Prepare(SetInstance instance, Run run)
    {
        if (run.Settings.Options.Method != Method.Auto)
        {
            return new PaperSetSearch(instance, run.Settings);
        }

        ConflictGraph graph = instance.Graph;
        var reduction = new SetReduction(graph);
        bool MustStop() => run.MustCutPreparation(TimeShare);
        int[]? found = null;
        if (graph.NonEdgesConflict && (graph.Density > 0.5 || graph.Count <= SmallGraph))
        {
            var pruner = new CliquePruner(graph);
            long workLimit = (PruningPasses * graph.Edges.Size) + (10 * PruningWorkPerVertex);
            pruner.Pass(PruningWorkPerVertex, () => pruner.Work > workLimit || MustStop());
            bool keepsAll = run.Settings.WantsAlternatives && AnnealingSetSearch.CanHoldComplement(graph.Count, graph.Weights is not null);
            int[] core = keepsAll ? [.. Enumerable.Range(0, graph.Count)] : pruner.Core();
            if (!keepsAll && (pruner.IsProven || MustStop() || !AnnealingSetSearch.CanHoldComplement(core.Length, graph.Weights is not null)))
            {
                return new CliquePruningSearch(instance, pruner);
            }

            found = pruner.Best();
            reduction.Shrink(graph.Induced(core), core);
        }

        if (reduction.Kernel is { NonEdgesConflict: true } kernel && (kernel.Weights is not null || kernel.Density * kernel.Count < FewConflicts))
        {
            reduction.Shrink(new(kernel.ToConflictEdges(), NonEdgesConflict: false, kernel.Weights), [.. Enumerable.Range(0, kernel.Count)]);
        }

        if (!reduction.Kernel.NonEdgesConflict && !run.Settings.WantsAlternatives)
        {
            ReductionRules.Apply(reduction, MustStop);
            SmallComponents.Solve(reduction, MustStop);
        }

        return new AnnealingSetSearch(instance, reduction, found, run);
    }
}
