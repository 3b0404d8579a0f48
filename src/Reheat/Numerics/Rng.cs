using System.Runtime.CompilerServices;

namespace Reheat.Numerics;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Its state is one word, so a kernel keeps it in a register, and unlike
/// <see cref="Random"/> its sequence is ours to keep the same in every release. A mutable struct: pass it by reference.
/// </summary>
internal struct Rng(ulong seed)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private ulong _state = Mix(seed);

    /// <summary>One of many independent generators that share a seed.</summary>
    public static Rng ForStream(ulong seed, int stream) => new(Mix(seed) + (ulong)stream);

    /// <summary>A new generator, seeded from this one.</summary>
    public Rng Fork() => new(NextBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(_state += Increment);

    /// <summary>Uniform in [0, bound), with a bias below bound / 2³².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)(((NextBits() >> 32) * (uint)bound) >> 32);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Exponential with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential() => -Math.Log(1 - NextDouble());

    /// <summary>The numbers below <paramref name="count"/> in random order.</summary>
    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (int i = 0; i < count; i++)
        {
            int other = Next(i + 1);
            order[i] = order[other];
            order[other] = i;
        }

        return order;
    }

    /// <summary>One step of a linear congruential generator, for a kernel that is short of instructions. Only the high bits are random.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scramble(ulong bits) => (bits * 6364136223846793005) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
