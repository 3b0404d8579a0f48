namespace Reheat.Search;

/// <summary>
/// Shares a chain's budget between strategies by weighted fair queueing: the one whose virtual time lags runs next.
/// A record raises a strategy's weight. One that keeps finding the record again has little more to give, and one that
/// stays behind does not suit the input, so both yield. None is ever dropped.
/// </summary>
internal sealed class Portfolio(Budget budget, Incumbent incumbent, Strategy[] strategies)
{
    // What a turn does to a weight. The next better answer is often fifty times rarer, so a tie tells against it only slowly.
    private const double AfterRecord = 4;
    private const double AfterRivalsRecord = 0.6;
    private const double AfterTie = 0.88;
    private const double AfterNearMiss = 1.02;
    private const double AfterMiss = 0.5;
    private const double AfterSteadyTurn = 0.7;

    // The floor of a strategy that does not keep up, as a share of its usual one.
    private const double LaggardsFloor = 0.05;

    // A strategy with this share is promised all that is left, so that it can fit a last cooling to the budget.
    private const double ClearLead = 0.7;

    // A strategy hardly gets started in less time than so many passes, and none is set aside for it below four times that.
    private const int PassesToStart = 62;
    private const int PassesToReserve = 4 * PassesToStart;

    // Setting a rival up is charged beforehand, so a short run is left to the first strategy.
    private readonly Entry[] _entries = Array.ConvertAll(
        strategies, strategy => new Entry(strategy) { VirtualTime = strategy == strategies[0] ? 0 : strategy.Weighting.SetUpWork(budget.PassWork) / strategy.Weighting.Initial });

    private Cost _record = Cost.None;

    /// <summary>Gives the next strategy its turn, within a share of the remaining budget.</summary>
    public void TakeTurn(double share)
    {
        Entry[] open = Array.FindAll(_entries, IsOpen) is [_, ..] willing ? willing : _entries[..1];
        Entry next = open[0];
        foreach (Entry entry in open)
        {
            next = entry.VirtualTime < next.VirtualTime ? entry : next;
        }

        long workBefore = budget.Work;
        Cost found = next.Strategy.TakeTurn(share * ShareOf(next, open));
        incumbent.Publish();
        Judge(next, found);
        next.VirtualTime += (budget.Work - workBefore) / next.Weight;
        incumbent.Migrate();
    }

    public void End() => Array.ForEach(strategies, strategy => strategy.End());

    private bool IsOpen(Entry entry)
    {
        if (!entry.Strategy.IsOpen || entry.HasStarted || entry == _entries[0])
        {
            return entry.Strategy.IsOpen;
        }

        // A steady strategy is a way out of traps, which is not needed before anything is trapped.
        bool isTooEarly = entry.Weighting.IsSteady && Array.Exists(_entries, other => other.Strategy.IsRising && other.KeepsUpWith(_record));
        return !isTooEarly && budget.HasTimeFor(PassesToStart);
    }

    private double ShareOf(Entry next, Entry[] open)
    {
        double total = 0;
        foreach (Entry entry in open)
        {
            total += entry == next || entry.HasStarted || budget.HasTimeFor(PassesToReserve) ? entry.Weight : 0;
        }

        return next.Weight > ClearLead * total ? 1 : next.Weight / total;
    }

    private void Judge(Entry entry, Cost found)
    {
        bool isCatchingUp = entry.HasStarted && entry.Record.Above(found) > Math.Max(2 * entry.Weighting.NearMiss, found.Above(_record));
        bool isRecord = found.IsBetterThan(_record);
        _record = isRecord ? found : _record;
        entry.Record = found.IsBetterThan(entry.Record) ? found : entry.Record;
        entry.HasStarted = true;
        entry.Scale(isRecord ? AfterRecord : FactorWithoutRecord(entry, found, isCatchingUp), _record);

        // A steady strategy creeps up by many small records, which say nothing against the others.
        if (isRecord && !entry.Weighting.IsSteady)
        {
            Array.ForEach(Array.FindAll(_entries, other => other != entry && other.HasStarted), other => other.Scale(AfterRivalsRecord, _record));
        }
    }

    private double FactorWithoutRecord(Entry entry, Cost found, bool isCatchingUp)
    {
        if (entry.Weighting.IsSteady)
        {
            return AfterSteadyTurn;
        }

        if (found == _record)
        {
            return entry.Strategy.IsRising ? 1 : AfterTie;
        }

        return isCatchingUp || entry.KeepsUpWith(_record) ? AfterNearMiss : AfterMiss;
    }

    private sealed class Entry(Strategy strategy)
    {
        public Strategy Strategy => strategy;

        public Weighting Weighting => strategy.Weighting;

        public double Weight { get; private set; } = strategy.Weighting.Initial;

        /// <summary>The work done, each turn's divided by the weight at the time.</summary>
        public double VirtualTime { get; set; }

        public Cost Record { get; set; } = Cost.None;

        public bool HasStarted { get; set; }

        public bool KeepsUpWith(Cost record) => Record.Above(record) <= Weighting.NearMiss;

        public void Scale(double factor, Cost record) =>
            Weight = Math.Clamp(factor * Weight, KeepsUpWith(record) ? Weighting.Min : LaggardsFloor * Weighting.Min, Weighting.Max);
    }
}
