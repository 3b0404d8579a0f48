using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Sets;

/// <summary>Shrinks a set problem as far as is safe and cheap, and picks the search for what is left.</summary>
/// <param name="run">The run.</param>
/// <param name="undisguise">Gives a better search if a graph is another family's problem in disguise, and else null.</param>
internal sealed class SetPresolve(Run run, Func<ConflictGraph, PresolveChain, ISearch?>? undisguise = null)
{
    // Shrinking may take this share of a time limit. Whatever it has done by then is kept.
    private const double TimeShare = 0.4;

    // The linear relaxation and the look for a disguise get longer, since each can decide the run and keeps nothing if it is stopped.
    private const double DecisiveShare = 0.7;

    // Up to this size, branch and bound often ends a search before a sampler could start.
    private const int SmallGraph = 256;

    // Clique pruning closes vertices only where at least this share of the pairs lacks an edge.
    private const double PrunableFrom = 0.4;

    // Its first pass gets this work for one vertex, and this many passes' worth for all.
    private const long PruningWorkPerVertex = 400_000;
    private const int PruningPasses = 300;

    // This much takes a few milliseconds and proves most small graphs, so no clock cuts it short.
    private const long MinPruningWork = 2_000_000;

    // Where annealing could take the whole graph, pruning is a gamble, and gets less of the time.
    private const double GambleShare = 0.15;

    // The most vertices on which a clique's complement is worth holding: as bits, or with weights as lists.
    private const int MaxComplement = 16_000;
    private const int MaxWeightedComplement = 4_000;

    // The rules need few conflicts a vertex, which the complement of a nearly complete graph has.
    private const int FewConflicts = 64;

    public ISearch Prepare(SetProblem problem)
    {
        var instance = new SetInstance(problem, run.Settings.Pins);
        PresolveChain presolve = PresolveChain.Empty(run.Settings).Then(instance);
        return run.Settings.Options.Method == Method.Auto ? Prepare(instance.Graph, presolve) : new PaperSetSearch(instance.Graph, presolve, run.Settings);
    }

    /// <summary>The default method on a graph that <paramref name="presolve"/> has led to, from any problem.</summary>
    public ISearch Prepare(ConflictGraph graph, PresolveChain presolve)
    {
        // Every bound and reduction adds weights up.
        presolve = presolve.Then(new Reformulation(() => Rounding.SumsAreExact(graph.Weights)));
        bool isPrunable = graph.NonEdgesConflict && (graph.Density > PrunableFrom || graph.Count <= SmallGraph);
        return isPrunable && (run.Settings.MayReduce("clique-pruning") || !CanHoldComplement(graph, graph.Count))
            ? PruneCliques(graph, presolve)
            : Reduce(graph, presolve, found: null);
    }

    private static bool CanHoldComplement(ConflictGraph graph, int count) => count <= (graph.Weights is null ? MaxComplement : MaxWeightedComplement);

    private ISearch PruneCliques(ConflictGraph graph, PresolveChain presolve)
    {
        var pruner = new CliquePruner(graph);
        long workLimit = MinPruningWork + (PruningPasses * graph.Edges.Size);
        double share = CanHoldComplement(graph, graph.Count) ? GambleShare : TimeShare;
        pruner.Pass(PruningWorkPerVertex, () => pruner.Work > workLimit || (pruner.Work > MinPruningWork && run.IsPastShare(share)));
        if (pruner.IsProven && presolve.IsExact)
        {
            return new SolvedSearch(presolve, [pruner.Best()], -pruner.BestWeight);
        }

        int[] core = pruner.IsProven ? Indices.Below(graph.Count) : pruner.Core();
        if (run.MustCutPreparation(TimeShare) || !CanHoldComplement(graph, core.Length))
        {
            return new CliquePruningSearch(presolve, pruner);
        }

        var toCore = new SetReduction(graph);
        toCore.Shrink(graph.Induced(core), core);
        return Reduce(toCore.Kernel, presolve.Then(toCore), toCore.Restrict(pruner.Best()));
    }

    private ISearch Reduce(ConflictGraph graph, PresolveChain presolve, int[]? found)
    {
        if (graph.NonEdgesConflict && (graph.Weights is not null || graph.Density * graph.Count < FewConflicts))
        {
            graph = new(graph.ToConflictEdges(), NonEdgesConflict: false, graph.Weights);
        }

        var reduction = new SetReduction(graph);
        if (!graph.NonEdgesConflict)
        {
            ApplyRules(reduction, TimeShare);
            if (run.Settings.MayReduce("relaxation") && !run.MustCutPreparation(TimeShare)
                && LinearRelaxation.Apply(reduction, DecisiveShare * run.Settings.Seconds, () => run.MustCutPreparation(DecisiveShare)))
            {
                ApplyRules(reduction, DecisiveShare);
            }
        }

        PresolveChain reduced = presolve.Then(reduction);
        if (reduction.Kernel.Count > 0)
        {
            // Reductions blur the structure of a disguise, so it is looked for in the graph before them.
            return (run.MustCutPreparation(DecisiveShare) ? null : undisguise?.Invoke(graph, presolve))
                ?? new SetSearch(reduction.Kernel, reduced, found is null ? null : reduction.Restrict(found), run);
        }

        // What rounding may have cost is left for a search of the whole graph to find.
        return reduced.IsExact ? new SolvedSearch(reduced, [[]], 0)
            : SolvedSearch.ByEnumeration(run) ?? (ISearch)new SetSearch(graph, presolve, reduction.Lift([]), run);
    }

    private void ApplyRules(SetReduction reduction, double share)
    {
        if (run.Settings.MayReduce("set-rules"))
        {
            ReductionRules.Apply(reduction, () => run.MustCutPreparation(share));
        }

        if (run.Settings.MayReduce("small-components"))
        {
            SmallComponents.Solve(reduction, () => run.MustCutPreparation(share));
        }
    }
}
