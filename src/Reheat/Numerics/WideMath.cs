using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reheat.Numerics;

/// <summary>Exponentials for arguments of any size.</summary>
internal static class WideMath
{
    // Beyond this, exp leaves the normal doubles, and the base library leaves its vector path.
    private const double LargestExponent = 700;

    /// <summary>eˣ, with x held within ±700. The result is therefore never zero or infinite.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector512<double> Exp(Vector512<double> x) =>
        Vector512.Exp(Vector512.MaxNative(Vector512.MinNative(x, Vector512.Create(LargestExponent)), Vector512.Create(-LargestExponent)));

    /// <summary>log(1 + Σ exp(sign·x)), without overflow.</summary>
    [MethodImpl(Hot.Inline)]
    public static double LogOnePlusSum(ReadOnlySpan<double> exponents, double sign)
    {
        double largest = 0;
        foreach (double exponent in exponents)
        {
            largest = double.MaxNative(largest, sign * exponent);
        }

        double sum = largest > 0 ? Math.Exp(-largest) : 1;
        foreach (double exponent in exponents)
        {
            sum += Math.Exp((sign * exponent) - largest);
        }

        return largest + Math.Log(sum);
    }
}
