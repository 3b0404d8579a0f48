using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Partitioning;

/// <summary>A partition of one level. The cut is infinite if no state was within the level's limit.</summary>
internal sealed record LevelPartition(int[] PartOf, double Cut);

/// <summary>Anneals the boundary of a partition on any level of a graph.</summary>
internal sealed class LevelAnnealer(PartitionGraph finest, Chain chain)
{
    // A level cools by this factor. A unit of effort is one pass and so many sweeps of the boundary.
    private const double Cooling = 6;
    private const int BoundarySweeps = 20;
    private const int MinSteps = 4;

    // A long boundary is still rough by then, so it is quenched for a further share of the steps.
    private const double QuenchCooling = 30;
    private const double QuenchShare = 0.15;

    // Cooling a level may take this share of the remaining budget.
    private const double CoarseShare = 0.25;
    private const double FinestShare = 0.8;

    private const int SamplerPasses = 2;

    private readonly Budget _budget = chain.Budget;
    private readonly Annealer _annealer = new(chain, incumbent: null);
    private readonly float[] _variates = Thresholds.Variates(chain.NewRandom(), BoundarySampler.TriesPerStep);

    /// <summary>Takes a partition over, and starts at this ratio to the boundary's typical degree.</summary>
    public LevelPartition Anneal(PartitionGraph level, int[] partOf, double ratio, double effort)
    {
        if (!_budget.IsRunning)
        {
            return new(partOf, double.PositiveInfinity);
        }

        // Coarse vertices are too large to balance exactly, and finer levels make up for that.
        bool isFinest = ReferenceEquals(level, finest);
        var sampler = new BoundarySampler(level, finest.MaxPartWeight + (isFinest ? 0 : level.MeanWeight / 2), partOf, _variates, chain.NewRandom());
        _budget.CountWork(SamplerPasses * level.Edges.Size);
        double steps = MinSteps + (effort * (level.Edges.Size + (BoundarySweeps * sampler.BoundaryCount)) / BoundarySampler.TriesPerStep);
        double allowed = (1 - _budget.Spent) * (isFinest ? FinestShare : CoarseShare);
        double hot = ratio * sampler.TypicalDegree;
        _annealer.Run(sampler, new(hot, hot / Cooling, ScheduleShape.Linear) { Steps = steps, Until = _budget.Spent + allowed });

        // A short boundary has met its best state already, so the quench is measured in sweeps of it.
        double quenchSteps = QuenchShare * effort * BoundarySweeps * sampler.BoundaryCount / BoundarySampler.TriesPerStep;
        _annealer.Hold(sampler, hot / QuenchCooling, 1 + quenchSteps, until: _budget.Spent + (QuenchShare * allowed));
        return new(sampler.Best(), sampler.BestEnergy);
    }
}
