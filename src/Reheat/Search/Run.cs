namespace Reheat.Search;

/// <summary>What the chains of one search share: the clock, the reasons to stop, the best answers and progress. Thread-safe.</summary>
internal sealed class Run
{
    private const double ProgressInterval = 0.1;
    private const long SmallInput = 50_000;
    private const int NotStopped = -1;

    private readonly long _began;
    private readonly CancellationToken _cancellation;
    private readonly Lock _progressGate = new();
    private readonly List<ChainSummary> _finished = [];
    private volatile int _stopReason = NotStopped;
    private volatile int _firstOptimalChain = int.MaxValue;
    private volatile StopReason _proof;
    private (int Wave, Team Team) _latestTeam = (0, new());
    private double _nextProgress;
    private long _reheats;

    public Run(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        _began = options.Clock.GetTimestamp();
        Problem = problem;
        Settings = new(problem, options);
        _cancellation = cancellation;
        Pool = new(options.Solutions);
        if (Settings.Start is { } start && problem.Score([.. start], Settings.Pins) is { Feasible: true } answer)
        {
            Submit(answer, chain: -1, Seconds);
        }
    }

    public Problem Problem { get; }

    public Settings Settings { get; }

    public AnswerPool Pool { get; }

    /// <summary>How long the run had lasted in another process when this part of it began.</summary>
    public double SecondsBefore { get; init; }

    /// <summary>The time since the run began.</summary>
    public double Seconds => SecondsBefore + Settings.Options.Clock.GetElapsedTime(_began).TotalSeconds;

    /// <summary>Whether preparation has used its share of the time. A small input's takes milliseconds, often solves it, and always runs.</summary>
    public bool MustCutPreparation(double share) => Problem.Size > SmallInput && IsPastShare(share);

    /// <summary>Whether this share of the time is used, or the run is cancelled.</summary>
    public bool IsPastShare(double share) => _cancellation.IsCancellationRequested || Seconds > share * Settings.Seconds;

    /// <summary>The team of a chain that is starting, if chains cooperate. With more chains than threads, each wave of them is one.</summary>
    public Team? TeamOf(int chain)
    {
        lock (_finished)
        {
            int wave = chain / Settings.Threads;
            _latestTeam = wave > _latestTeam.Wave ? (wave, new()) : _latestTeam;
            return Settings.SharesStates ? _latestTeam.Team : null;
        }
    }

    /// <summary>Why a chain must stop or must not start, apart from its own limits.</summary>
    public StopReason? StopReasonFor(int chain)
    {
        if (_stopReason != NotStopped)
        {
            return (StopReason)_stopReason;
        }

        // In a repeatable run earlier chains go on, since on one thread their optimum would have come first.
        if (_firstOptimalChain <= (Settings.IsRepeatable ? chain : Settings.Chains))
        {
            return _proof;
        }

        return _cancellation.IsCancellationRequested ? StopReason.Cancelled : Seconds >= Settings.Seconds ? StopReason.Time : null;
    }

    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref _stopReason, (int)reason, NotStopped);

    public void Record(ChainSummary summary)
    {
        lock (_finished)
        {
            _finished.Add(summary);
            if (summary.StopReason is StopReason.Optimal or StopReason.Infeasible)
            {
                _proof = summary.StopReason;
                _firstOptimalChain = Math.Min(_firstOptimalChain, summary.Index);
            }
        }
    }

    public void Submit(Answer answer, int chain, double foundAt)
    {
        Pool.Add(answer, chain, foundAt);
        if (answer.Feasible && Settings.Options.Target is { } target && !Problem.IsBetter(target, answer.Objective))
        {
            Stop(StopReason.Target);
        }
    }

    public void CountReheats(long count) => Interlocked.Add(ref _reheats, count);

    /// <summary>Tells the caller how things stand, if that is due. <paramref name="share"/> is the part of all steps that is done.</summary>
    public void ReportProgress(double temperature, double share)
    {
        if (Settings.Options.Progress is not { } report || Seconds < _nextProgress || Pool.Best is not { } best || !_progressGate.TryEnter())
        {
            return;
        }

        try
        {
            double now = Seconds;
            _nextProgress = now + ProgressInterval;
            double left = Math.Max(0, Math.Min(Settings.Seconds - now, share > 0 ? now * (1 - share) / share : double.PositiveInfinity));
            TimeSpan? remaining = left < TimeSpan.MaxValue.TotalSeconds / 2 ? TimeSpan.FromSeconds(left) : null;
            report(new(best, TimeSpan.FromSeconds(now), remaining, temperature, Interlocked.Read(ref _reheats)));
        }
        finally
        {
            _progressGate.Exit();
        }
    }

    /// <summary>The result, once every chain has ended and at least one answer has been submitted.</summary>
    public Outcome Finish()
    {
        if (Settings.WantsAlternatives)
        {
            NearbyAnswers.AddTo(this);
        }

        // The reasons are declared in rising order of what they tell the user.
        var reason = (StopReason)Math.Max(_stopReason, 0);
        _finished.ForEach(chain => reason = chain.StopReason > reason ? chain.StopReason : reason);
        if (_finished.Count < Settings.Chains && StopReasonFor(Settings.Chains) is { } skipped && skipped > reason)
        {
            reason = skipped;
        }

        _finished.Sort((first, second) => first.Index - second.Index);
        return new(Pool.Answers(), Pool.Improvements(), [.. _finished], Settings.Options.Method, Settings.Seed, Settings.Chains, Seconds, reason);
    }
}
