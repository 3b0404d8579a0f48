using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Reheat.Cluster.Messages;
using Reheat.Solving;

namespace Reheat.Cluster.Clients;

/// <summary>One search on a cluster. Like the local solver it gives each waiting chain to the next idle thread, here a worker's.</summary>
internal sealed class SpreadSearch : IDisposable
{
    private readonly Roster _roster;
    private readonly Run _run;
    private readonly int _mostThreads;
    private readonly SemaphoreSlim _allowedThreads;
    private readonly Shipment _shipment;
    private readonly StepCount _steps;
    private readonly CancellationTokenSource _over;
    private readonly Channel<int> _waiting = Channel.CreateUnboundedPrioritized<int>();
    private int _unsettled;
    private ExceptionDispatchInfo? _failure;

    private SpreadSearch(Roster roster, Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        _roster = roster;
        _mostThreads = options.Threads ?? int.MaxValue;
        _allowedThreads = new(_mostThreads);
        _run = new(problem, options with { Threads = Math.Min(Threads, OptionRules.MostThreads) }, cancellation);
        Settings settings = _run.Settings;
        byte[] bytes = SearchFormat.Write(problem, options with { Seed = settings.Seed, Chains = settings.Chains });
        _shipment = new(roster.NewSearchId(), bytes, roster.Timing.Report, () => _run.StopReasonFor(0) is not null);
        _steps = new(settings);
        _over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _over.CancelAfter(settings.Seconds < int.MaxValue / 1000 ? (int)(1000 * settings.Seconds) + 1 : Timeout.Infinite);
        _unsettled = settings.Chains;
        for (int index = 0; index < settings.Chains; index++)
        {
            _waiting.Writer.TryWrite(index);
        }
    }

    private int Threads => Math.Max(1, Math.Min(_mostThreads, _roster.Threads));

    /// <summary>
    /// Does what <see cref="Solver.SolveAny"/> does, on the workers' threads. If the cluster is lost it returns the
    /// best answer so far, as if cancelled.
    /// </summary>
    /// <exception cref="ClusterException">A worker failed, or the cluster was lost before any answer came.</exception>
    public static async Task<Result> Solve(Roster roster, Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        OptionRules.Check(options);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, roster.Lost);

        // The clock starts with the first thread, so a search loses no time by queueing behind others.
        WorkerLink? first = await roster.TakeThread(stop.Token);
        SpreadSearch search;
        try
        {
            search = new(roster, problem, options, stop.Token);
        }
        catch when (first is not null)
        {
            roster.ReturnThread(first);
            throw;
        }

        using (search)
        {
            await search.RunChains(first);
            return search.Finish();
        }
    }

    public void Dispose()
    {
        _shipment.Dispose();
        _allowedThreads.Dispose();
        _over.Dispose();
    }

    private async Task RunChains(WorkerLink? worker)
    {
        await foreach (int index in _waiting.Reader.ReadAllAsync())
        {
            await _allowedThreads.WaitAsync();
            worker ??= _run.StopReasonFor(index) is null ? await _roster.TakeThread(_over.Token) : null;
            _ = RunChain(worker, index);
            worker = null;
        }

        _failure?.Throw();
    }

    private async Task RunChain(WorkerLink? worker, int index)
    {
        bool runsAgain = false;
        try
        {
            if (worker is not null && _run.StopReasonFor(index) is null)
            {
                int wavesLeft = (_waiting.Reader.Count / Threads) + 1;
                double now = _run.Seconds;
                var chain = new RemoteChain(_run, _steps, worker, index, now + ((_run.Settings.Seconds - now) / wavesLeft));
                runsAgain = !await chain.Follow(_shipment, _roster.Timing.Report);
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            _run.Stop(StopReason.Cancelled);
        }

        if (worker is not null)
        {
            _roster.ReturnThread(worker);
        }

        _allowedThreads.Release();
        if (runsAgain)
        {
            _waiting.Writer.TryWrite(index);
        }
        else if (Interlocked.Decrement(ref _unsettled) == 0)
        {
            _waiting.Writer.Complete();
        }
    }

    private Result Finish()
    {
        if (_run.Pool.Best is null)
        {
            if (_roster.Lost.IsCancellationRequested)
            {
                throw new ClusterException("The cluster has no worker left.");
            }

            // A local run that is stopped at once still has an answer: the one that its first chain starts from.
            _roster.Note("The search stopped before any worker had answered, so its answer is only a starting point.");
            _run.RunChain(_run.Problem.Prepare(_run), 0, 0);
        }

        return _run.Finish();
    }
}
