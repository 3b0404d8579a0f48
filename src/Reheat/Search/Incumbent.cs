namespace Reheat.Search;

/// <summary>
/// A chain's best state: the feasible one of lowest energy, or until there is one, the least broken. It recombines
/// what strategies find, and publishes each improvement as an answer. Only it can call an answer optimal.
/// </summary>
internal sealed class Incumbent(Chain chain, ISearch search)
{
    // A crossover and the answer that may follow.
    private const int PassesToMigrate = 3;

    private readonly ICrossover? _crossover = search.NewCrossover();

    // The state that a better one pushed out. Its good parts are taken back at the next recombination.
    private int[]? _displaced;
    private bool _isPublished = true;
    private bool _answerIsFeasible;
    private Cost _posted = Cost.None;
    private long _lastArrival;

    /// <summary>The state, which others must not write to.</summary>
    public int[] State { get; private set; } = [];

    public Cost Cost { get; private set; } = Cost.None;

    public bool IsEmpty => Cost == Cost.None;

    /// <summary>The energy that a feasible state has to beat.</summary>
    public double Energy => Cost.IsFeasible ? Cost.Energy : double.PositiveInfinity;

    /// <summary>What to add to an energy of the kernel to get the problem's.</summary>
    public double EnergyOffset { get; } = search.Presolve.EnergyOffset;

    public double LowerBound { get; } = search.LowerBound;

    /// <summary>Keeps and publishes a state if it is the best. The array is taken over.</summary>
    public void Offer(int[] state, Cost cost, double? foundAt = null)
    {
        Keep(state, Verify(state, cost));
        Publish(foundAt);
    }

    /// <summary>Publishes a state whether or not it is the best, for a run that wants several answers. The array is taken over.</summary>
    public void OfferAlternative(int[] state) => chain.Submit(state, chain.Budget.Now);

    /// <summary>The cost that a sampler claims for a state, without its drift where that can be had.</summary>
    public Cost Verify(int[] state, Cost cost) => _crossover is not null && cost.IsFeasible ? new(_crossover.Energy(state)) : cost;

    /// <summary>Takes the better parts of a feasible state, which may be worse as a whole. The portfolio publishes the result.</summary>
    /// <returns>Whether anything was gained.</returns>
    public bool Recombine(int[] state)
    {
        if (_crossover is null || !Cost.IsFeasible)
        {
            return false;
        }

        double gain = (_displaced is null ? 0 : _crossover.Improve(State, _displaced)) + _crossover.Improve(State, state);
        (_displaced, Cost) = (null, new(Cost.Energy - gain));
        _isPublished &= gain <= 0;
        return gain > 0;
    }

    /// <summary>Takes in a state from outside the chain's strategies, whole or in part. The array is not written to.</summary>
    public void Adopt(int[] state, Cost cost)
    {
        if (!(cost.IsFeasible && Recombine(state)) && cost.IsBetterThan(Cost))
        {
            Keep([.. state], cost);
        }

        Publish();
    }

    /// <summary>Posts the state for the run's other chains, and adopts the best of theirs that is new, which it returns.</summary>
    public Migration.Migrant? Migrate()
    {
        if (chain.Migration is not { } migration || !chain.Budget.MayFinish(PassesToMigrate))
        {
            return null;
        }

        // Posting comes first, so that of two chains that end together, one sees the other's last state.
        if (Cost.IsBetterThan(_posted))
        {
            migration.Post(chain.Index, [.. State], _posted = Cost);
        }

        Migration.Migrant? arrival = migration.BestSince(_lastArrival, chain.Index);
        if (arrival is not null)
        {
            _lastArrival = arrival.Post;
            Adopt(arrival.State, arrival.Cost);

            // A state that has only been taken over is no news.
            _posted = Cost == arrival.Cost ? Cost : _posted;
        }

        return arrival;
    }

    /// <summary>Makes the state an answer of the run, unless it is one already.</summary>
    public void Publish(double? foundAt = null)
    {
        if (_isPublished)
        {
            return;
        }

        _isPublished = true;
        _answerIsFeasible = chain.Submit([.. State], foundAt ?? chain.Budget.Now);
        if (Energy <= LowerBound)
        {
            DeclareOptimal();
        }
    }

    /// <summary>Says that no state of the kernel is better. That ends the chain only if every step of presolve was exact.</summary>
    public void DeclareOptimal()
    {
        Publish();
        if (_answerIsFeasible && search.Presolve.IsExact)
        {
            chain.Budget.StopAsOptimal();
        }
    }

    /// <summary>Ends the chain on the caller's proof that the problem itself has no feasible answer.</summary>
    public void DeclareInfeasible()
    {
        Publish();
        if (!_answerIsFeasible)
        {
            chain.Budget.StopAsInfeasible();
        }
    }

    private void Keep(int[] state, Cost cost)
    {
        if (cost.IsBetterThan(Cost))
        {
            _displaced ??= _crossover is not null && Cost.IsFeasible ? State : null;
            (State, Cost, _isPublished) = (state, cost, false);
        }
    }
}
