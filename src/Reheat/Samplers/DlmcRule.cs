using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Samplers;

/// <summary>
/// DLMC (Sun, Dai, Dai, Zhou and Schuurmans, 2023): a move has probability ν·(1 − exp(−τw/ν)), where ν is its
/// value's share of the site's own equilibrium, softmax(−Δ/T).
/// </summary>
internal readonly struct DlmcRule : ILangevinRule
{
    public double LogTau(double logTotalWeight) => Math.Log(ILangevinRule.MovesPerStep) - logTotalWeight;

    [MethodImpl(Hot.Inline)]
    public Vector512<double> Hazards(Vector512<double> logRates, Vector512<double> uphill)
    {
        // 1/ν = 1 + exp(Δ/T), split so that neither factor overflows.
        var one = Vector512<double>.One;
        var small = WideMath.Exp(-Vector512.Abs(uphill));
        var equilibrium = Vector512.ConditionalSelect(Vector512.GreaterThan(uphill, Vector512<double>.Zero), small, one) / (one + small);
        var relaxation = WideMath.Exp(logRates + Vector512.MaxNative(uphill, Vector512<double>.Zero)) * (one + small);

        // Only an empty class can have a rate so high that it never stays.
        var stays = Vector512.MaxNative(one - (equilibrium * (one - WideMath.Exp(-relaxation))), Vector512.Create(1e-300));
        return -Vector512.Log(stays);
    }

    public double LogOdds(double logTau, double uphill)
    {
        double logMove = LogProbability(logTau, uphill, WideMath.LogAdd(0, -uphill));
        return logMove - Math.Log(1 - Math.Exp(logMove));
    }

    public double LogProbabilities(double logTau, ReadOnlySpan<double> uphill, Span<double> logProbabilities)
    {
        double logSum = 0;
        foreach (double rise in uphill)
        {
            logSum = WideMath.LogAdd(logSum, -rise);
        }

        double stays = 1;
        for (int choice = 0; choice < uphill.Length; choice++)
        {
            logProbabilities[choice] = LogProbability(logTau, uphill[choice], logSum);
            stays -= Math.Exp(logProbabilities[choice]);
        }

        return Math.Log(stays);
    }

    private static double LogProbability(double logTau, double uphill, double logEquilibriumSum)
    {
        double logEquilibrium = -uphill - logEquilibriumSum;
        double logRelaxation = logTau - (uphill / 2) - logEquilibrium;

        // For a tiny r, 1 − exp(−r) is r, and computing it would round to 0.
        return logEquilibrium + (logRelaxation < -18 ? logRelaxation : Math.Log(1 - Math.Exp(-Math.Exp(logRelaxation))));
    }
}
