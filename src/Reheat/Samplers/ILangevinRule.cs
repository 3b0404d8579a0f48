using System.Runtime.Intrinsics;

namespace Reheat.Samplers;

/// <summary>
/// How likely each site is to move, in a sampler where all sites decide at once and independently.
/// A move's rate is τ·w, and <c>uphill</c> is its Δ/T.
/// </summary>
internal interface ILangevinRule
{
    /// <summary>The adaptive τ is this number over Σw, so that about so many sites move in a step.</summary>
    const double MovesPerStep = 3;

    /// <summary>log τ, given the state's log Σw.</summary>
    double LogTau(double logTotalWeight);

    /// <summary>−log P(a binary site stays), for eight classes.</summary>
    Vector512<double> Hazards(Vector512<double> logRates, Vector512<double> uphill);

    /// <summary>log(P(a binary site flips) / P(it stays)).</summary>
    double LogOdds(double logTau, double uphill);

    /// <summary>Writes the log probability of each move of one site, and returns that of staying.</summary>
    double LogProbabilities(double logTau, ReadOnlySpan<double> uphill, Span<double> logProbabilities);
}
