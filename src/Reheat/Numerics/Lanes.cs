using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reheat.Numerics;

/// <summary>Conversions for kernels that are generic over their lane type.</summary>
internal static class Lanes
{
    [MethodImpl(Hot.Inline)]
    public static bool AreReal<T>() => typeof(T) == typeof(float) || typeof(T) == typeof(double);

    /// <summary>An integer lane keeps the low bits, so a sum of wrapped terms is right whenever the sum itself fits.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Wrap<T>(double value)
        where T : INumber<T> => AreReal<T>() ? T.CreateTruncating(value) : T.CreateTruncating((long)Math.Round(value));
}
