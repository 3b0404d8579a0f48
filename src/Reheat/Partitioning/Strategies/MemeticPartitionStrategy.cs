using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Partitioning;

/// <summary>
/// Memetic search (Sanders and Schulz, 2012), once the population is made. A turn is a cycle from a good member, which
/// contracts no edge that it or a second member cuts, so that the coarse graph can mix the two.
/// </summary>
internal sealed class MemeticPartitionStrategy(Chain chain, MultilevelCycle cycle, PartitionPopulation population, Strategy multistart)
    : Strategy("memetic-partitions", Weighting.Sole)
{
    // The population narrows from this share of its first size to two members as the budget is spent.
    private const double SurvivingShare = 0.7;

    // Effort grows with the passes made so far, so that a long run's cycles each take a few percent of it.
    private const double PassesPerEffort = 2000;

    private Rng _random = chain.NewRandom();
    private int? _firstSize;
    private bool _isOutOfTime;

    public override bool IsOpen => !multistart.IsOpen && !_isOutOfTime;

    public override Cost TakeTurn(double share)
    {
        Budget budget = chain.Budget;
        _firstSize ??= population.Count;
        population.ShrinkTo(2 + (int)(_firstSize * (1 - budget.Spent) * SurvivingShare));
        cycle.Effort = Math.Max(MultilevelCycle.MinEffort, budget.Work / PassesPerEffort / budget.PassWork);
        var (better, worse) = population.PickParents(ref _random);
        int[]? mate = better == worse && _random.Next(2) == 0 ? cycle.Create() : worse;
        chain.CountReheat();
        int[]? child = mate is null ? null : cycle.Combine(better, mate);
        _isOutOfTime = child is null;
        return child is null ? Cost.None : population.Replace(child);
    }
}
