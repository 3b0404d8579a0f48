namespace Reheat.Cli.Running;

/// <summary>Shows or stores what a <see cref="Batch"/> does. It is called by one thread at a time, and never from inside a search.</summary>
internal abstract class BatchObserver
{
    /// <summary>An input has been read, and its search is about to begin.</summary>
    public virtual void Started(Job job)
    {
    }

    /// <summary>Called about ten times a second, with the jobs in flight and the number that have ended.</summary>
    public virtual void Tick(IReadOnlyList<Job> running, int done)
    {
    }

    /// <summary>A search has ended, though earlier inputs may still be running.</summary>
    public virtual void Solved(Job job)
    {
    }

    /// <summary>A job has a result or a failure, and every earlier one has been delivered.</summary>
    public virtual void Deliver(Job job)
    {
    }

    /// <summary>Every observer has had the job, so its failure, if any, is final.</summary>
    public virtual void Ended(Job job)
    {
    }

    /// <summary>Nothing more will come. <paramref name="unsolved"/> inputs got no answer because of an interruption.</summary>
    public virtual void Close(int unsolved)
    {
    }
}
