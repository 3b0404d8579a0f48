using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>
/// Genetic renormalisation (Houdayer and Martin, 1999), a memetic search. The model is contracted to what several
/// parents disagree on, and the child is the best state of that small model. A flip there turns a whole cluster, which
/// on a lattice no cooling of single variables can afford. A population lives until one member is left.
/// </summary>
internal sealed class RenormalisationStrategy(Weighting weighting, Chain chain, Qubo qubo) : Strategy("renormalisation", weighting)
{
    // Quick coolings give the most varied members, and solve a contracted model nearly always.
    private const int SeedSweeps = 100;
    private const int ChildSweeps = 60;

    // Turns stay short, so that a model with no clusters costs little.
    private const int ChildrenPerTurn = 24;

    // A child gets as many parents as leave about this share of the variables, but no more than a short cooling can solve.
    private const double ContractedShare = 0.3;
    private const double MaxContractedSize = 1500;
    private const int MinParents = 2;

    // Each population is larger than the last by this factor, as far as most of the budget and 64 MB allow.
    private const double Growth = 2;
    private const double PlannedShare = 0.8;
    private const int MaxValues = 1 << 24;
    private const int MinSize = Oscillators.Replicas / 2;

    // About as many as make one child on a cubic lattice.
    private const int MaxWinners = 8;

    // Contracting and lifting take this many passes over the model, and a whole child at most this many.
    private const int ContractionPasses = 4;
    private const int ChildPasses = 12;

    // Energies of reals that differ by this share are the same but for rounding.
    private const double Tolerance = 1e-13;

    private readonly Budget _budget = chain.Budget;
    private readonly List<Member> _winners = [];
    private Rng _random = chain.NewRandom();
    private BifurcationSampler? _sampler;
    private Contraction? _contraction;
    private int _size = Oscillators.Replicas;
    private int _parents = MinParents;
    private RenormalisationPopulation? _population;
    private double _spentOnPopulation;

    /// <summary>A living population's best member says little about its winner.</summary>
    public override bool IsRising => _population is not null;

    public override Cost TakeTurn(double share)
    {
        var (sampler, spentBefore) = (_sampler ??= new(qubo, chain), _budget.Spent);
        RenormalisationPopulation population = _population ??= chain.Join(qubo, () => new RenormalisationPopulation(_size));
        Seed(population, sampler);
        for (int child = 0; child < ChildrenPerTurn && _budget.TryReserve(ChildPasses) && population.DrawParents(_parents, ref _random) is { } parents; child++)
        {
            Mate(population, parents, sampler);
        }

        _spentOnPopulation += _budget.Spent - spentBefore;
        Member? best = population.Best;
        if (population.IsOver)
        {
            best = best is not null && _budget.HasTimeFor(ChildPasses) ? MeetWinners(best, sampler) : best;
            PlanNextPopulation(population.Seeds, share);
        }

        if (best is null)
        {
            return Cost.None;
        }

        chain.Incumbent.Recombine(best.State);
        return chain.Incumbent.Verify(best.State, new(best.Energy));
    }

    public override void End() => _sampler?.Release();

    private void Seed(RenormalisationPopulation population, BifurcationSampler sampler)
    {
        if (population.MissingSeeds > 0)
        {
            sampler.Load(qubo);
        }

        while (_budget.IsRunning && Math.Min(population.MissingSeeds, Oscillators.Replicas) is > 0 and int count)
        {
            chain.CountReheat();
            sampler.Cool(SeedSweeps);
            var seeds = new List<Member>(count);
            for (int rank = 0; rank < count; rank++)
            {
                seeds.Add(new(sampler.States.Read(rank, new int[qubo.Count]), sampler.States.EnergyAt(rank)));
            }

            population.Seed(seeds);
        }
    }

    /// <summary>Populations end in different valleys, whose winners still have parts to give each other.</summary>
    /// <returns>Their child if it is a record, and else the new winner.</returns>
    private Member MeetWinners(Member winner, BifurcationSampler sampler)
    {
        _winners.Add(winner);
        _winners.Sort(Member.ByEnergy);
        if (_winners.Count > MaxWinners)
        {
            _winners.RemoveAt(MaxWinners);
        }

        Member child = ChildOf([new([.. chain.Incumbent.State], chain.Incumbent.Energy), .. _winners], sampler);
        return child.Energy < chain.Incumbent.Energy ? child : winner;
    }

    private void PlanNextPopulation(int lastSize, double share)
    {
        double affordable = _spentOnPopulation > 0 ? PlannedShare * share * (1 - _budget.Spent) / _spentOnPopulation : Growth;
        _size = (int)Math.Max(MinSize, Math.Min(lastSize * Math.Min(Growth, affordable), MaxValues / qubo.Count));
        (_population, _spentOnPopulation, _parents) = (null, 0, MinParents);
    }

    /// <summary>The child takes the worst parent's place if it is better than them all. So no state is ever there twice.</summary>
    private void Mate(RenormalisationPopulation population, List<Member> parents, BifurcationSampler sampler)
    {
        Member child = ChildOf(parents, sampler);
        if (child.Energy < parents[0].Energy - (Tolerance * Math.Abs(parents[0].Energy)))
        {
            population.Add(child);
        }
    }

    private Member ChildOf(List<Member> parents, BifurcationSampler sampler)
    {
        Qubo contracted = (_contraction ??= new(qubo)).Contract([.. parents.ConvertAll(parent => parent.State)], parents[0].Energy);
        _budget.CountWork(ContractionPasses * qubo.Couplings.Size);
        bool hasRoom = contracted.Count < Math.Min(ContractedShare * qubo.Count, MaxContractedSize);
        _parents = Math.Clamp(parents.Count + (hasRoom ? 1 : -1), MinParents, Contraction.MaxStates);
        sampler.Load(contracted);
        sampler.Cool(ChildSweeps);

        // The child begins as the best parent, and takes from the replicas for as long as they have something to give.
        var (crossover, flips, replica) = (new ClusterCrossover(contracted), new int[contracted.Count], new int[contracted.Count]);
        var (energy, gain) = (parents[0].Energy, double.PositiveInfinity);
        for (int rank = 0; rank < Oscillators.Replicas && gain > 0 && _budget.IsRunning; rank++)
        {
            energy -= gain = crossover.Improve(flips, sampler.States.Read(rank, replica));
            _budget.CountWork(ClusterCrossover.Passes * contracted.Couplings.Size);
        }

        return new(_contraction.Lift(flips), energy);
    }
}
