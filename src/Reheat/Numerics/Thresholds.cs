using System.Numerics;
using System.Runtime.CompilerServices;
using static Reheat.Numerics.Thresholds;

namespace Reheat.Numerics;

/// <summary>What all tables of <see cref="Thresholds{T}"/> have in common.</summary>
internal static class Thresholds
{
    public const int PlaceBits = 12;

    public const int Length = 1 << PlaceBits;

    /// <summary>How many entries may usually be read in a row from any place below <see cref="Length"/>.</summary>
    public const int Run = 64;

    /// <summary>Exponential variates in random order, of which <paramref name="run"/> may be read from any place below <see cref="Length"/>.</summary>
    public static float[] Variates(Rng random, int run)
    {
        // Evenly spaced quantiles have the right tail in every table, which random variates would not.
        int[] order = random.Permutation(Length);
        var variates = new float[Length + run];
        for (int i = 0; i < variates.Length; i++)
        {
            variates[i] = -MathF.Log((order[i % Length] + 0.5f) / Length);
        }

        return variates;
    }
}

/// <summary>
/// A table of T·E, with E exponential. A move is accepted if its Δ is below an entry, so a vector read at a random
/// place decides a whole vector of moves by the Metropolis rule, with no random number or exponential for each.
/// </summary>
/// <param name="random">Orders the table.</param>
/// <param name="run">How many entries may be read in a row from any place below <see cref="Length"/>.</param>
internal sealed class Thresholds<T>(Rng random, int run = Run)
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    // Writing the table costs as much as some thousand moves, so it lags the temperature by up to this factor.
    private const double Tolerance = 1.01;

    private readonly float[] _variates = Variates(random, run);
    private double _temperature = double.NaN;

    public VectorArray<T> Table { get; } = new(Length + run);

    [MethodImpl(Hot.Loop)]
    public void SetTemperature(double temperature)
    {
        if (temperature < _temperature * Tolerance && _temperature < temperature * Tolerance)
        {
            return;
        }

        _temperature = temperature;
        double largest = Lanes.AreReal<T>() ? 1e30 : double.CreateTruncating(T.MaxValue) - 1;
        Span<T> table = Table.Span;
        for (int i = 0; i < table.Length; i++)
        {
            // For an integer Δ, being below x is being below ⌊x⌋ + 1.
            double threshold = double.MinNative(temperature * _variates[i], largest);
            table[i] = Lanes.AreReal<T>() ? T.CreateTruncating(threshold) : T.CreateTruncating(double.ConvertToIntegerNative<int>(threshold) + 1);
        }
    }
}
