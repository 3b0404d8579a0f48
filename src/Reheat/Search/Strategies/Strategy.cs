namespace Reheat.Search;

/// <summary>One technique of search in one chain. It makes its sampler at its first turn, since it may never get one.</summary>
/// <param name="name">What benchmarks call it when they leave it out.</param>
/// <param name="weighting">How a portfolio weighs it against the others.</param>
internal abstract class Strategy(string name, Weighting weighting)
{
    public string Name => name;

    public virtual Weighting Weighting => weighting;

    /// <summary>Whether it wants a turn now. When none does, the first strategy gets one anyway, and must spend some budget.</summary>
    public virtual bool IsOpen => true;

    /// <summary>Whether it is making progress that its results do not show yet.</summary>
    public virtual bool IsRising => false;

    /// <summary>Searches for a while, and hands what it finds to the chain's incumbent.</summary>
    /// <param name="share">The part of the remaining budget that it can expect over all its turns.</param>
    /// <returns>The cost of the best state that it found by itself.</returns>
    public abstract Cost TakeTurn(double share);

    /// <summary>Hears, at most once, that it will get no more turns.</summary>
    public virtual void End()
    {
    }
}
