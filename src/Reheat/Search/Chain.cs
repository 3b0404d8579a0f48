using Reheat.Numerics;

namespace Reheat.Search;

/// <summary>One thread's search: what its strategies share, and its link to the run.</summary>
internal sealed class Chain
{
    private readonly Run _run;
    private readonly ISearch _search;
    private readonly Team? _team;
    private readonly Action<int[]>? _handOver;
    private Rng _seeds;
    private Migration? _migration;
    private double? _objective;

    public Chain(Run run, ISearch search, int index, double seconds)
    {
        (_run, _search, _team, Index) = (run, search, run.TeamOf(index), index);
        _seeds = Rng.ForStream((ulong)run.Settings.Seed, index);
        Trace = run.Settings.Options.Trace ? new(run.Settings, run.Problem.VariableCount) : null;
        Budget = new(run, index, seconds, ReportProgress);
        Incumbent = new(this, search);
        Annealer = new(this, Incumbent);
    }

    /// <summary>A guest on another chain's budget, whose answers go to <paramref name="handOver"/> and not to the run.</summary>
    public Chain(Chain host, ISearch search, Action<int[]> handOver)
    {
        (_run, _search, _team, Index, Budget, _handOver, _seeds) = (host._run, search, host._team, host.Index, host.Budget, handOver, host.NewRandom());
        Incumbent = new(this, search);
        Annealer = new(this, Incumbent);
    }

    public int Index { get; }

    public Settings Settings => _run.Settings;

    public Budget Budget { get; }

    public Incumbent Incumbent { get; }

    /// <summary>The annealer for samplers whose states are candidates for <see cref="Incumbent"/>.</summary>
    public Annealer Annealer { get; }

    /// <summary>Where the team's chains trade states, if they do.</summary>
    public Migration? Migration => _migration ??= _team?.Join(_search, () => new Migration(Settings.Threads));

    public Trace? Trace { get; }

    public long Reheats { get; private set; }

    public double Temperature { get; set; }

    public double? CriticalTemperature { get; set; }

    public Rng NewRandom() => _seeds.Fork();

    /// <summary>The work on a subject that other chains have under way, or else a new one, which they may join.</summary>
    public T Join<T>(object subject, Func<T> start)
        where T : IJointWork => _team is null ? start() : _team.Join(subject, start);

    /// <summary>Searches on this thread until the budget says to stop. There is an answer however early that is.</summary>
    public ChainSummary Search()
    {
        Portfolio portfolio = NewPortfolio();
        while (Budget.IsRunning || Incumbent.IsEmpty)
        {
            portfolio.TakeTurn(share: 1);
        }

        portfolio.End();
        var summary = new ChainSummary(
            Index, Budget.Steps, Reheats, _objective, Incumbent.Energy + _search.Presolve.EnergyOffset, CriticalTemperature, Budget.StopReason!.Value, Trace?.Rows() ?? []);
        _run.Record(summary);
        return summary;
    }

    public Portfolio NewPortfolio()
    {
        Strategy[] strategies = _search.Begin(this);
        Strategy[] used = Array.FindAll(strategies, strategy => Settings.Uses(strategy.Name));
        return new(Budget, Incumbent, used.Length > 0 ? used : strategies);
    }

    public void CountReheat()
    {
        Reheats++;
        _run.CountReheats(1);
    }

    /// <summary>Lifts a state to the problem, which scores it, and hands the answer to the run. The array is taken over.</summary>
    /// <returns>Whether the answer is feasible.</returns>
    public bool Submit(int[] state, double foundAt)
    {
        if (_handOver is not null)
        {
            _handOver(_search.Presolve.Lift(state));
            return true;
        }

        double began = _run.Seconds;
        Answer answer = _run.Problem.Score(_search.Presolve.Lift(state), Settings.Pins);
        if (answer.Feasible && (_objective is not { } objective || _run.Problem.IsBetter(answer.Objective, objective)))
        {
            _objective = answer.Objective;
        }

        _run.Submit(answer, Index, foundAt);
        Budget.CountPass(began);
        return answer.Feasible;
    }

    private void ReportProgress()
    {
        int threads = Math.Min(Settings.Threads, Settings.Chains);
        int waves = (Settings.Chains + threads - 1) / threads;
        double shareOfAllSteps = Settings.Options.Steps is { } steps ? ((Index / threads) + ((double)Budget.Steps / steps)) / waves : 0;
        _run.ReportProgress(Temperature, shareOfAllSteps);
    }
}
