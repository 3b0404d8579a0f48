namespace Reheat.Search;

/// <summary>Where the chains of a team post their best states for one another, as the islands of a genetic algorithm do.</summary>
internal sealed class Migration(int threads) : IJointWork
{
    // Chains that run at the same time seldom share a slot, and if they do a post is only lost.
    private readonly Migrant?[] _latest = new Migrant?[threads];
    private long _posts;

    public bool IsOver => false;

    /// <summary>The array is shared from then on, so nobody may write to it.</summary>
    public void Post(int chain, int[] state, Cost cost) => Volatile.Write(ref _latest[chain % threads], new(chain, Interlocked.Increment(ref _posts), state, cost));

    /// <summary>The best state that another chain has posted after the given post, if any.</summary>
    public Migrant? BestSince(long post, int chain)
    {
        Migrant? best = null;
        foreach (Migrant? migrant in _latest)
        {
            if (migrant?.Post > post && migrant.Chain != chain && migrant.Cost.IsBetterThan(best?.Cost ?? Cost.None))
            {
                best = migrant;
            }
        }

        return best;
    }

    /// <summary>A chain's state, with the number of its post.</summary>
    public sealed record Migrant(int Chain, long Post, int[] State, Cost Cost);
}
