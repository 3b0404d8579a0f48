using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>
/// The dynamics of ballistic simulated bifurcation (Goto and others, 2021), with one replica in each lane of a vector.
/// A variable is a mass on a spring between two walls, which stand for its values. While the spring is stiff it swings
/// about the middle, and as the spring softens its neighbours press it against a wall, where it loses its speed.
/// Unlike in the source, variables move in turn, which allows a longer time step.
/// </summary>
internal sealed class Oscillators
{
    public const int Replicas = 32;

    // Positions are kept with two more bits than forces, which is what their product with a coupling needs.
    private const int PositionShift = 2;
    private const int Wall = Forces.One << PositionShift;

    // A reheated replica starts at this share of its parent's position, and every start is jittered by up to the rest.
    private const double ParentShare = 0.75;
    private const int NoiseLength = 1024;

    // A matrix that outgrows the cache is read this many couplings ahead, since the processor stops at the end of each page.
    private const int PrefetchDistance = 1024;

    private readonly Forces _forces;
    private readonly VectorArray<short> _positions;
    private readonly VectorArray<short> _velocities;
    private readonly VectorArray<short> _noise = new(NoiseLength + Replicas);
    private Rng _random;

    public Oscillators(Forces forces, Rng random)
    {
        (_forces, _random) = (forces, random);
        (_positions, _velocities) = (VectorArray<short>.Rent(forces.Rows.Length * Replicas), VectorArray<short>.Rent(forces.Rows.Length * Replicas));

        // The first touch of fresh memory takes as long as dozens of sweeps, and must not be taken for their pace.
        _positions.Span.Clear();
        _velocities.Span.Clear();
        const int Jitter = (int)((1 - ParentShare) * Wall);
        foreach (ref short noise in _noise.Span)
        {
            noise = (short)(_random.Next((2 * Jitter) + 1) - Jitter);
        }
    }

    /// <summary>Puts the variables at rest: near the values of the parents, as <see cref="ReadValues"/> writes them, or near the middle if there are none.</summary>
    [MethodImpl(Hot.Loop)]
    public void Restart(ReadOnlySpan<uint> parents)
    {
        var zero = Vector512.Create((short)(ParentShare * Wall));
        var laneBits = Vector512.Create(Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, short.MinValue));
        for (int variable = 0; variable < _forces.Count; variable++)
        {
            Vector512<short> position = _noise.VectorFrom(_random.Next(NoiseLength));
            if (!parents.IsEmpty)
            {
                var bits = Vector512.Create(Vector256.Create((short)parents[variable]), Vector256.Create((short)(parents[variable] >> 16)));
                position += Vector512.ConditionalSelect(Vector512.Equals(bits & laneBits, laneBits), -zero, zero);
            }

            _positions.Vector(variable) = position;
            _velocities.Vector(variable) = Vector512<short>.Zero;
        }
    }

    /// <summary>Moves the variables of some rows by one time step, in all replicas. The first row must begin a block.</summary>
    public void Sweep(int firstRow, int endRow, double stiffness)
    {
        short spring = (short)(2 * Forces.One * stiffness);
        if (_forces.IsDense)
        {
            SweepMatrix(firstRow, endRow, spring);
        }
        else
        {
            SweepLists(firstRow, endRow, spring);
        }
    }

    /// <summary>Writes each variable's values, one bit for each replica. The negative side stands for 1.</summary>
    [MethodImpl(Hot.Loop)]
    public void ReadValues(Span<uint> values)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = (uint)_positions.Vector(variable).ExtractMostSignificantBits();
        }
    }

    /// <summary>Gives the memory back, after which nothing here may be used.</summary>
    public void Release()
    {
        _positions.Return();
        _velocities.Return();
    }

    [MethodImpl(Hot.Inline)]
    private static Vector512<short> Pull(Vector512<short> force, Vector512<short> neighbour, int coupling) =>
        Vector512.AddSaturate(force, FixedPoint.Multiply(neighbour, Vector512.Create(coupling).AsInt16()));

    /// <summary>A symplectic Euler step against a force, to which the spring's is added.</summary>
    [MethodImpl(Hot.Inline)]
    private static void Move(ref Vector512<short> position, ref Vector512<short> velocity, Vector512<short> force, Vector512<short> spring)
    {
        var wall = Vector512.Create((short)Forces.One);
        Vector512<short> speed = Vector512.SubtractSaturate(velocity, Vector512.AddSaturate(force, FixedPoint.Multiply(position, spring)));
        Vector512<short> free = Vector512.AddSaturate(position >> PositionShift, speed);
        Vector512<short> stopped = Vector512.Max(-wall, Vector512.Min(wall, free));
        velocity = speed & Vector512.Equals(free, stopped);
        position = stopped << PositionShift;
    }

    [MethodImpl(Hot.Loop)]
    private void SweepLists(int firstRow, int endRow, short stiffness)
    {
        var (rows, neighbours, couplings, positions, velocities) = (_forces.Rows, _forces.Neighbours, _forces.Couplings, _positions, _velocities);
        var spring = Vector512.Create(stiffness);
        nint entry = firstRow == 0 ? 0 : rows[firstRow - 1].End;
        for (nint row = firstRow; row < endRow; row++)
        {
            // Two sums, so that an addition need not wait for the one before.
            var (even, odd) = (Vector512.Create((short)rows[row].Bias), Vector512<short>.Zero);
            nint end = rows[row].End;
            for (; entry + 1 < end; entry += 2)
            {
                even = Pull(even, positions.Vector(neighbours[entry]), couplings[entry]);
                odd = Pull(odd, positions.Vector(neighbours[entry + 1]), couplings[entry + 1]);
            }

            if (entry < end)
            {
                even = Pull(even, positions.Vector(neighbours[entry]), couplings[entry]);
                entry++;
            }

            Move(ref positions.Vector(rows[row].Variable), ref velocities.Vector(row), Vector512.AddSaturate(even, odd), spring);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SweepMatrix(int firstRow, int endRow, short stiffness)
    {
        var (rows, couplings, positions, velocities) = (_forces.Rows, _forces.Couplings, _positions, _velocities);
        var (spring, count) = (Vector512.Create(stiffness), (nint)_forces.Count);
        Span<Vector512<short>> pulls = stackalloc Vector512<short>[Forces.BlockRows];
        for (nint block = firstRow; block < endRow; block += Forces.BlockRows)
        {
            Vector512<short> first, second, third, fourth;
            first = second = third = fourth = Vector512<short>.Zero;
            for (nint column = 0, entry = block * count; column < count; column++, entry += Forces.BlockRows)
            {
                Vector512<short> neighbour = positions.Vector(column);
                couplings.Prefetch(entry + PrefetchDistance);
                first = Pull(first, neighbour, couplings[entry]);
                second = Pull(second, neighbour, couplings[entry + 1]);
                third = Pull(third, neighbour, couplings[entry + 2]);
                fourth = Pull(fourth, neighbour, couplings[entry + 3]);
            }

            (pulls[0], pulls[1], pulls[2], pulls[3]) = (first, second, third, fourth);
            for (nint row = block; row < Math.Min(block + Forces.BlockRows, endRow); row++)
            {
                Vector512<short> force = Vector512.AddSaturate(pulls[(int)(row - block)], Vector512.Create((short)rows[row].Bias));
                Move(ref positions.Vector(row), ref velocities.Vector(row), force, spring);
            }
        }
    }
}
