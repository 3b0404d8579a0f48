using Reheat.Annealing;

namespace Reheat.Sets;

/// <summary>One way of searching for a set, with its claim on the chain's time. Its sampler is made at its first turn.</summary>
internal abstract class Way(double claim, double leastClaim)
{
    /// <summary>Ways get work in proportion to their claims.</summary>
    public double Claim { get; private set; } = claim;

    /// <summary>The work done, each turn's divided by the claim at the time. The way that lags runs next.</summary>
    public double Served { get; set; }

    /// <summary>The heaviest set that the way has found by itself.</summary>
    public double Record { get; set; }

    public abstract bool HasStarted { get; }

    public virtual bool IsFinished => false;

    public void ScaleClaim(double factor) => Claim = Math.Clamp(factor * Claim, leastClaim, 1);

    /// <returns>The best set of the turn.</returns>
    public abstract int[] TakeTurn(Annealer annealer, SetIncumbent incumbent, double share);
}
