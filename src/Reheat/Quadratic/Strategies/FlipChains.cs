using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>
/// Variable-depth descent. A chain flips a variable, then the cheapest of its neighbours, and so on,
/// and keeps its best part. It finds the few flips that gain only together, which are too fine for simulated bifurcation.
/// </summary>
internal sealed class FlipChains
{
    /// <summary>The work of a descent, in passes over the model.</summary>
    public const int Passes = 3;

    // A chain starts at the cheapest of each so many variables.
    private const int VariablesPerChain = 8;
    private const int Length = 8;

    private readonly Qubo _qubo;
    private readonly int[] _values;
    private readonly double[] _fields;

    // Infinite for a variable of the present chain, which must not be flipped back.
    private readonly double[] _bars;

    private FlipChains(Qubo qubo, int[] values) => (_qubo, _values, _fields, _bars) = (qubo, values, qubo.Fields(values), new double[qubo.Count]);

    /// <summary>Improves a state in place.</summary>
    public static int[] Descend(Qubo qubo, int[] values)
    {
        var chains = new FlipChains(qubo, values);
        for (int first = 0; first < values.Length; first += VariablesPerChain)
        {
            chains.Follow(chains.Cheapest(first, Math.Min(first + VariablesPerChain, values.Length)));
        }

        return values;
    }

    [MethodImpl(Hot.Inline)]
    private double Rise(int variable) => (1 - (2 * _values[variable])) * _fields[variable];

    private int Cheapest(int first, int end)
    {
        int cheapest = first;
        for (int variable = first + 1; variable < end; variable++)
        {
            cheapest = Rise(variable) < Rise(cheapest) ? variable : cheapest;
        }

        return cheapest;
    }

    private void Follow(int variable)
    {
        Span<int> chain = stackalloc int[Length];
        var (length, kept, rise, lowest) = (0, 0, 0.0, 0.0);
        for (; length < Length && variable >= 0; variable = Flip(variable))
        {
            (chain[length++], _bars[variable]) = (variable, double.PositiveInfinity);
            rise += Rise(variable);
            (kept, lowest) = rise < lowest ? (length, rise) : (kept, lowest);
        }

        for (int place = 0; place < length; place++)
        {
            _bars[chain[place]] = 0;
            if (place >= kept)
            {
                Flip(chain[place]);
            }
        }
    }

    /// <returns>The cheapest neighbour that is not barred, or −1.</returns>
    [MethodImpl(Hot.Loop)]
    private int Flip(int variable)
    {
        ReadOnlySpan<int> neighbours = _qubo.Couplings.Neighbours(variable);
        ReadOnlySpan<double> weights = _qubo.WeightsOf(variable);
        double direction = (2 * (_values[variable] ^= 1)) - 1;
        var (cheapest, leastRise) = (-1, double.PositiveInfinity);
        for (int i = 0; i < neighbours.Length; i++)
        {
            int neighbour = neighbours[i];
            _fields[neighbour] += direction * weights[i];
            double rise = Rise(neighbour) + _bars[neighbour];
            if (rise < leastRise)
            {
                (cheapest, leastRise) = (neighbour, rise);
            }
        }

        return cheapest;
    }
}
