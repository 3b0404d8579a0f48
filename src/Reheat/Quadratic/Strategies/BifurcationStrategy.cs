using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>Simulated bifurcation. A turn is one <see cref="Evolution"/>, and this class decides how long each is.</summary>
internal sealed class BifurcationStrategy(Weighting weighting, Chain chain, Qubo qubo) : Strategy("bifurcation", weighting)
{
    // The first turn gives a good answer at once, and leaves most of even a short budget for recombining.
    private const double FirstSweeps = 48;
    private const double FirstShare = 0.35;

    // Turns grow by this factor up to a sweep for each variable. From there on, new starts are worth as much as length.
    private const double Growth = 4;
    private const double RestartSweepsPerVariable = 0.5;
    private const double MinRestartSweeps = 800;

    // Where this many replicas each improve the incumbent, as on a lattice, variety is worth more than length.
    private const int MinVarietyGains = 12;
    private const int MaxFruitlessCrossovers = 3;

    // With room for fewer turns than this, one long turn is better. It leaves some time for recombining.
    private const double MinTurnsLeft = 2.5;
    private const double CoolingShare = 0.97;
    private const int SingleCoolingSweeps = 10_000;
    private const double MaxPolishingSweeps = 240;

    // A crossover and the answer that follows take as long as this many passes over the model.
    private const int CrossoverPasses = 5;

    // After a shorter turn, more sweeps gain more than chains of flips do.
    private const int MinSweepsForChains = 150;

    private readonly Budget _budget = chain.Budget;
    private readonly double _restartSweeps = Math.Max(MinRestartSweeps, RestartSweepsPerVariable * qubo.Count);
    private BifurcationSampler? _sampler;
    private Evolution? _evolution;
    private double _sweeps = FirstSweeps;
    private double _spentPerSweep;

    // The length of the last turn that began from scratch.
    private double _lastSweeps;

    // Where the sequence of restarts has got to, in Knuth's form of it. It is zero until turns have grown.
    private (long Round, long Length) _luby;

    /// <summary>While turns grow, one is worth its time only if the next, longer one fits as well.</summary>
    private double TurnsWanted => _luby.Round == 0 ? 1 + Growth : MinTurnsLeft;

    public override Cost TakeTurn(double share)
    {
        if (_sampler is null)
        {
            _sampler = new(qubo, chain);
            _sampler.Load(qubo);
        }

        var (spentBefore, workBefore) = (_budget.Spent, _budget.Work);
        double allowed = CoolingShare * share * (1 - spentBefore);
        double affordable = _spentPerSweep > 0 ? allowed / _spentPerSweep : double.PositiveInfinity;
        bool isShort = affordable < Math.Min(_lastSweeps, _restartSweeps);
        double energy = !chain.Settings.Options.Reheat ? CoolOnce(_sampler, allowed)
            : _evolution is null ? Evolve(_sampler, _sweeps, FirstShare * allowed)
            : isShort ? Polish(_sampler, _evolution, affordable, allowed)
            : Evolve(_sampler, TurnsWanted * _sweeps > affordable ? affordable : _sweeps, allowed);
        double sweeps = (double)(_budget.Work - workBefore) / _sampler.SweepWork;
        _spentPerSweep = (_budget.Spent - spentBefore) / sweeps;
        _lastSweeps = isShort ? _lastSweeps : sweeps;
        if (Recombine(_sampler.States) < MinVarietyGains)
        {
            PlanNextTurn();
        }

        Descend();
        return new(energy);
    }

    public override void End() => _sampler?.Release();

    /// <summary>Restarts follow the sequence of Luby, Sinclair and Zuckerman (1993), which gives every length the same time in all.</summary>
    private void PlanNextTurn()
    {
        if (_luby.Round == 0 && _sweeps < qubo.Count)
        {
            _sweeps *= Growth;
            return;
        }

        _luby = (_luby.Round & -_luby.Round) == _luby.Length ? (_luby.Round + 1, 1) : (_luby.Round, 2 * _luby.Length);
        _sweeps = _luby.Length * _restartSweeps;
    }

    /// <summary>The one cooling of a run without reheats. If there is no budget to fit, it is simply a long one.</summary>
    private double CoolOnce(BifurcationSampler sampler, double allowed)
    {
        if (_lastSweeps == 0)
        {
            sampler.Cool(chain.Settings.HasHorizon ? double.PositiveInfinity : SingleCoolingSweeps, _budget.Spent + allowed);
        }
        else
        {
            chain.Annealer.Hold(sampler, BifurcationSampler.Frozen, steps: double.PositiveInfinity);
        }

        return Offer(sampler);
    }

    /// <summary>Spends what is too little for a new start on one more generation.</summary>
    private double Polish(BifurcationSampler sampler, Evolution evolution, double sweeps, double allowed) =>
        Breed(sampler, evolution, Evolution.LastReheat, Math.Clamp(sweeps, FirstSweeps, MaxPolishingSweeps), _budget.Spent + allowed);

    private double Evolve(BifurcationSampler sampler, double sweeps, double allowed)
    {
        Evolution evolution = _evolution = chain.Join(qubo, () => new Evolution(qubo.Count, sweeps));
        var (end, lowest, generation) = (_budget.Spent + allowed, double.PositiveInfinity, Math.Min(evolution.After(-1), evolution.Last));
        do
        {
            // A generation that falls behind the clock is cut to its share of the time that is left.
            double until = double.Lerp(_budget.Spent, end, evolution.ShareOf(generation)) - (_spentPerSweep * sampler.ClosingWork / sampler.SweepWork);
            lowest = Math.Min(lowest, Breed(sampler, evolution, generation == 0 ? null : evolution.ReheatOf(generation), evolution.SweepsOf(generation), until));
        }
        while (_budget.IsRunning && (generation = evolution.After(generation)) <= evolution.Last);
        return lowest;
    }

    /// <summary>Adds children to an evolution: of its survivors if there is a stiffness to reheat them to, and else from scratch.</summary>
    private double Breed(BifurcationSampler sampler, Evolution evolution, double? stiffness, double sweeps, double until)
    {
        if (stiffness is null)
        {
            sampler.Cool(sweeps, until);
        }
        else
        {
            chain.CountReheat();
            evolution.Deal(sampler.States);
            sampler.Reheat(stiffness.Value, sweeps, until);
        }

        evolution.Select(sampler.States);
        return Offer(sampler);
    }

    private double Offer(BifurcationSampler sampler)
    {
        if (sampler.BestEnergy < chain.Incumbent.Energy)
        {
            chain.Incumbent.Offer(sampler.Best(), new(sampler.BestEnergy));
        }
        else if (chain.Settings.WantsAlternatives)
        {
            chain.Incumbent.OfferAlternative(sampler.Best());
        }

        return sampler.BestEnergy;
    }

    /// <returns>How many replicas had something to give to the incumbent.</returns>
    private int Recombine(ReplicaStates states)
    {
        var (state, gains) = (new int[qubo.Count], 0);
        for (int rank = 0, fruitless = 0; rank < Oscillators.Replicas && fruitless < MaxFruitlessCrossovers && _budget.HasTimeFor(CrossoverPasses); rank++)
        {
            fruitless = chain.Incumbent.Recombine(states.Read(rank, state)) ? 0 : fruitless + 1;
            gains += fruitless == 0 ? 1 : 0;
            _budget.CountWork(ClusterCrossover.Passes * qubo.Couplings.Size);
        }

        return gains;
    }

    /// <summary>Works on the incumbent in doubles, which settles what 16 bits cannot see.</summary>
    private void Descend()
    {
        if (_budget.HasTimeFor(CrossoverPasses))
        {
            chain.Incumbent.Recombine(qubo.Descend([.. chain.Incumbent.State]));
        }

        if (_lastSweeps > MinSweepsForChains && _budget.HasTimeFor(CrossoverPasses + FlipChains.Passes))
        {
            chain.Incumbent.Recombine(FlipChains.Descend(qubo, [.. chain.Incumbent.State]));
            _budget.CountWork(FlipChains.Passes * qubo.Couplings.Size);
        }
    }
}
