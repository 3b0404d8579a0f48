using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>The states that the replicas of <see cref="Oscillators"/> stand for, ranked by their energies in the QUBO itself.</summary>
/// <param name="capacity">The most variables of any model.</param>
internal sealed class ReplicaStates(int capacity)
{
    // Padded to whole vectors.
    private readonly uint[] _values = new uint[capacity + Vector512<uint>.Count];
    private readonly double[] _energies = [.. Enumerable.Repeat(double.PositiveInfinity, Oscillators.Replicas)];

    // The replicas, the one of lowest energy first.
    private readonly int[] _ranking = Indices.Below(Oscillators.Replicas);

    /// <summary>Each variable's values, one bit for each replica.</summary>
    public ReadOnlySpan<uint> Values => _values;

    public double EnergyAt(int rank) => _energies[_ranking[rank]];

    /// <summary>Fills an array as long as the model with the state of one rank.</summary>
    public int[] Read(int rank, int[] state)
    {
        int replica = _ranking[rank];
        for (int variable = 0; variable < state.Length; variable++)
        {
            state[variable] = (int)(_values[variable] >> replica) & 1;
        }

        return state;
    }

    public void Measure(Oscillators oscillators, Qubo qubo)
    {
        oscillators.ReadValues(_values.AsSpan(0, qubo.Count));
        SumEnergies(qubo);
        Rank();
    }

    /// <summary>Keeps the best of its own states and some others of the same model. A tie goes to the others.</summary>
    public void KeepBest(ReplicaStates others)
    {
        for (int rank = 0; rank < Oscillators.Replicas && others.EnergyAt(rank) <= _energies[_ranking[^(rank + 1)]]; rank++)
        {
            Copy(others, rank, _ranking[^(rank + 1)]);
        }

        Rank();
    }

    /// <summary>Gives the replicas so many of the best of some other states in turn.</summary>
    public void Deal(ReplicaStates others, int count)
    {
        for (int replica = 0; replica < Oscillators.Replicas; replica++)
        {
            Copy(others, replica % count, replica);
        }

        Rank();
    }

    /// <summary>The term in the lanes of those replicas, eight from <paramref name="first"/> on, whose bit is set.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector512<double> Where(Vector512<long> bits, int first, Vector512<double> term)
    {
        Vector512<long> laneBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128L) << first;
        return term & Vector512.Equals(bits & laneBits, laneBits).AsDouble();
    }

    [MethodImpl(Hot.Loop)]
    private void Copy(ReplicaStates others, int rank, int replica)
    {
        _energies[replica] = others.EnergyAt(rank);
        int from = others._ranking[rank];
        Span<Vector512<uint>> target = MemoryMarshal.Cast<uint, Vector512<uint>>(_values.AsSpan());
        Span<Vector512<uint>> source = MemoryMarshal.Cast<uint, Vector512<uint>>(others._values.AsSpan());
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector512.ConditionalSelect(Vector512.Create(1u << replica), source[i] >>> from << replica, target[i]);
        }
    }

    private void Rank()
    {
        for (int replica = 0; replica < _ranking.Length; replica++)
        {
            int rank = replica;
            for (; rank > 0 && _energies[replica] < EnergyAt(rank - 1); rank--)
            {
                _ranking[rank] = _ranking[rank - 1];
            }

            _ranking[rank] = replica;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SumEnergies(Qubo qubo)
    {
        uint[] values = _values;
        Vector512<double> first, second, third, fourth;
        first = second = third = fourth = Vector512.Create(qubo.Offset);
        for (int variable = 0; variable < qubo.Count; variable++)
        {
            ReadOnlySpan<int> neighbours = qubo.Couplings.Neighbours(variable);
            ReadOnlySpan<double> weights = qubo.WeightsOf(variable);

            // A pair is met from both its ends. The linear term comes last, as a pair of the variable with itself.
            for (int i = 0; i <= neighbours.Length; i++)
            {
                var bits = Vector512.Create((long)(values[variable] & values[i < neighbours.Length ? neighbours[i] : variable]));
                var term = Vector512.Create(i < neighbours.Length ? weights[i] / 2 : qubo.Linear[variable]);
                first += Where(bits, 0, term);
                second += Where(bits, 8, term);
                third += Where(bits, 16, term);
                fourth += Where(bits, 24, term);
            }
        }

        first.CopyTo(_energies, 0);
        second.CopyTo(_energies, 8);
        third.CopyTo(_energies, 16);
        fourth.CopyTo(_energies, 24);
    }
}
