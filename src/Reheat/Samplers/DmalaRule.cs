using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Samplers;

/// <summary>DMALA (Zhang, Liu and Liu, 2022): a softmax in which staying has weight 1 and each move τ·w.</summary>
/// <param name="stepSize">The paper's α, for τ = exp(−1/2α). Null makes τ adaptive.</param>
internal readonly struct DmalaRule(double? stepSize) : ILangevinRule
{
    public double LogTau(double logTotalWeight) =>
        stepSize is { } alpha ? -0.5 / alpha : Math.Log(ILangevinRule.MovesPerStep) - logTotalWeight;

    [MethodImpl(Hot.Inline)]
    public Vector512<double> Hazards(Vector512<double> logRates, Vector512<double> uphill) =>
        Vector512.MaxNative(logRates, Vector512<double>.Zero) + Vector512.Log(Vector512<double>.One + WideMath.Exp(-Vector512.Abs(logRates)));

    public double LogOdds(double logTau, double uphill) => logTau - (uphill / 2);

    public double LogProbabilities(double logTau, ReadOnlySpan<double> uphill, Span<double> logProbabilities)
    {
        double logSum = 0;
        foreach (double rise in uphill)
        {
            logSum = WideMath.LogAdd(logSum, LogOdds(logTau, rise));
        }

        for (int choice = 0; choice < uphill.Length; choice++)
        {
            logProbabilities[choice] = LogOdds(logTau, uphill[choice]) - logSum;
        }

        return -logSum;
    }
}
