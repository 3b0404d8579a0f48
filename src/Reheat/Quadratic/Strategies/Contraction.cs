using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>
/// Contracts a QUBO to what some states disagree on. Neighbours that are equal in all of the states, or opposite in all,
/// join one block. A variable of the contracted model says whether a block is flipped against the first state.
/// </summary>
internal sealed class Contraction(Qubo qubo)
{
    /// <summary>A variable's values in all of the states must fit one word.</summary>
    public const int MaxStates = 32;

    private const int Unassigned = -1;

    // For each variable, the states in which it differs from the first.
    private readonly int[] _differences = new int[qubo.Count];
    private readonly int[] _blockOf = new int[qubo.Count];

    // The block that is being searched, and the couplings that leave each block. Both have a place spare for a write that is not kept.
    private readonly int[] _members = new int[qubo.Count + 1];
    private readonly (int Variable, int Position)[] _borders = new (int, int)[qubo.Couplings.Starts[^1] + 1];

    // For each block, where its border ends, and what the mean fields of its variables add to the energy when it is flipped.
    private readonly (int BorderEnd, double Bias)[] _blocks = new (int, double)[qubo.Count];
    private readonly double[] _meanFields = Array.ConvertAll(Indices.Below(qubo.Count), variable => qubo.RandomField(variable).Mean);
    private readonly int[] _targets = new int[qubo.Couplings.Starts[^1]];
    private readonly double[] _weights = new double[qubo.Couplings.Starts[^1]];

    // The row that is being summed: its weight to each block, and the blocks that it has met.
    private readonly double[] _rowWeights = new double[qubo.Count];
    private readonly int[] _rowTargets = new int[qubo.Couplings.Starts[^1]];
    private int[] _first = [];

    /// <summary>The model over the blocks, in which all zeros stand for the first state. Its rows are not sorted, and it is valid until the next call.</summary>
    /// <param name="states">The states, all of which the model can express.</param>
    /// <param name="firstEnergy">The first state's energy.</param>
    public Qubo Contract(ReadOnlySpan<int[]> states, double firstEnergy)
    {
        _first = states[0];
        FindDifferences(states);
        int blocks = FindBlocks();
        var (starts, linear) = (new int[blocks + 1], new double[blocks]);
        for (int block = 0; block < blocks; block++)
        {
            (linear[block], starts[block + 1]) = SumRow(block, starts[block]);
        }

        return new(firstEnergy, linear, new(starts, _targets, _weights));
    }

    /// <summary>The state that a state of the last contracted model stands for.</summary>
    public int[] Lift(int[] flips)
    {
        var state = new int[qubo.Count];
        for (int variable = 0; variable < state.Length; variable++)
        {
            state[variable] = _first[variable] ^ flips[_blockOf[variable]];
        }

        return state;
    }

    [MethodImpl(Hot.Loop)]
    private void FindDifferences(ReadOnlySpan<int[]> states)
    {
        var (differences, first) = (_differences, _first);
        Array.Clear(differences);
        foreach (int[] state in states[1..])
        {
            int variable = 0;
            foreach (ref Vector512<int> lanes in MemoryMarshal.Cast<int, Vector512<int>>(differences.AsSpan()))
            {
                lanes += lanes + (Vector512.Create(state, variable) ^ Vector512.Create(first, variable));
                variable += Vector512<int>.Count;
            }

            for (; variable < differences.Length; variable++)
            {
                differences[variable] += differences[variable] + (state[variable] ^ first[variable]);
            }
        }
    }

    /// <summary>Searches breadth first. Whether a neighbour joins is too random to branch on.</summary>
    [MethodImpl(Hot.Loop)]
    private int FindBlocks()
    {
        var (differences, blockOf, members, borders, starts, targets) = (_differences, _blockOf, _members, _borders, qubo.Couplings.Starts, qubo.Couplings.Targets);
        Array.Fill(blockOf, Unassigned);
        var (blocks, borderEnd) = (0, 0);
        for (int root = 0; blockOf.AsSpan(root).IndexOf(Unassigned) is >= 0 and int skipped; blocks++)
        {
            root += skipped;
            (members[0], blockOf[root]) = (root, blocks);
            var (pattern, bias) = (differences[root], 0.0);
            for (int next = 0, count = 1; next < count; next++)
            {
                int variable = members[next];
                bias += (1 - (2 * _first[variable])) * _meanFields[variable];
                for (int position = starts[variable], end = starts[variable + 1]; position < end; position++)
                {
                    int neighbour = targets[position];
                    int isAlike = differences[neighbour] == pattern ? 1 : 0;
                    int joins = isAlike & (blockOf[neighbour] == Unassigned ? 1 : 0);
                    (members[count], borders[borderEnd]) = (neighbour, (variable, position));
                    count += joins;
                    borderEnd += 1 - isAlike;
                    blockOf[neighbour] += joins * (blocks - Unassigned);
                }
            }

            _blocks[blocks] = (borderEnd, bias);
        }

        return blocks;
    }

    /// <summary>Writes a block's couplings from a position on. Seen as spins, a pair inside the block keeps its energy, so only the border counts.</summary>
    /// <returns>What flipping the block alone adds to the energy, and the end of its couplings.</returns>
    [MethodImpl(Hot.Loop)]
    private (double Linear, int End) SumRow(int block, int end)
    {
        var (first, blockOf, rowWeights, rowTargets, targets, weights) = (_first, _blockOf, _rowWeights, _rowTargets, qubo.Couplings.Targets, qubo.Weights);
        var (total, met) = (0.0, 0);
        foreach (var (variable, position) in _borders.AsSpan((block == 0 ? 0 : _blocks[block - 1].BorderEnd).._blocks[block].BorderEnd))
        {
            int neighbour = targets[position];
            double weight = weights[position] * (1 - (2 * (first[variable] ^ first[neighbour])));
            rowWeights[rowTargets[met++] = blockOf[neighbour]] += weight;
            total += weight;
        }

        foreach (int target in rowTargets.AsSpan(0, met))
        {
            (_targets[end], _weights[end], rowWeights[target]) = (target, rowWeights[target], 0);
            end += _weights[end] != 0 ? 1 : 0;
        }

        return (_blocks[block].Bias - (total / 2), end);
    }
}
