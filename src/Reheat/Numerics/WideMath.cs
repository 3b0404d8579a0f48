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

    /// <summary>log(eˣ + eʸ), without overflow.</summary>
    [MethodImpl(Hot.Inline)]
    public static double LogAdd(double x, double y) => double.MaxNative(x, y) + Math.Log(1 + Math.Exp(-Math.Abs(x - y)));
}
