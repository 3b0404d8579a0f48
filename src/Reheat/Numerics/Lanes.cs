using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reheat.Numerics;

/// <summary>Helpers for kernels that are generic over their lane type.</summary>
internal static class Lanes
{
    [MethodImpl(Hot.Inline)]
    public static bool AreReal<T>() => typeof(T) == typeof(float) || typeof(T) == typeof(double);

    /// <summary>The least of a vector's lanes, none of which may be NaN.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Min<T>(Vector512<T> lanes)
        where T : INumber<T>
    {
        var half = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        var quarter = Vector128.MinNative(half.GetLower(), half.GetUpper());
        quarter = Vector128.MinNative(quarter, Vector128.Shuffle(quarter.AsInt64(), Vector128.Create(1L, 0L)).As<long, T>());
        T least = quarter[0];
        for (int lane = 1; lane < Vector128<T>.Count / 2; lane++)
        {
            least = T.MinNative(least, quarter[lane]);
        }

        return least;
    }

    /// <summary>An integer lane keeps the low bits, so a sum of wrapped terms is right whenever the sum itself fits.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Wrap<T>(double value)
        where T : INumber<T> => AreReal<T>() ? T.CreateTruncating(value) : T.CreateTruncating((long)Math.Round(value));
}
