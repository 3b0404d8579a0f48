using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>
/// A chain's best state. It takes from another state each connected cluster of differences that lowers the energy
/// (Houdayer and Martin, 1999). On a lattice, replicas that are all worse than it still bring their local gains.
/// </summary>
internal sealed class QuboIncumbent(Qubo qubo, int[] start)
{
    private readonly int[] _cluster = new int[qubo.Count + 1];
    private readonly byte[] _marks = new byte[qubo.Count];

    public int[] Values { get; } = start;

    public double Energy { get; private set; } = qubo.Energy(start);

    /// <summary>
    /// Takes the better clusters of another state, and of its inverse if <paramref name="inverseToo"/>: in a cut the
    /// inverse is as good, and its clusters are the regions in which the two states agree.
    /// </summary>
    /// <returns>The energy gained.</returns>
    public double Merge(int[] other, bool inverseToo)
    {
        double gain = 0;
        int differences = 0;
        for (int variable = 0; inverseToo && variable < other.Length; variable++)
        {
            differences += other[variable] ^ Values[variable];
        }

        // The nearer of the two comes first, since the farther one differs in one huge cluster that hides the small ones.
        int nearer = 2 * differences > other.Length ? 1 : 0;
        for (int pass = 0; pass <= (inverseToo ? 1 : 0); pass++)
        {
            for (int variable = 0; variable < other.Length; variable++)
            {
                _marks[variable] = (byte)(other[variable] ^ Values[variable] ^ nearer ^ pass);
            }

            for (int root = 0; _marks.AsSpan(root).IndexOf((byte)1) is >= 0 and int skipped;)
            {
                gain += TryCluster(root += skipped);
            }
        }

        Energy -= gain;
        return gain;
    }

    /// <summary>Flips single variables while that gains, in doubles, which settles what narrow lanes cannot see.</summary>
    [MethodImpl(Hot.Loop)]
    public void Descend()
    {
        for (int variable = 0; variable < Values.Length; variable++)
        {
            Values[variable] ^= (1 - (2 * Values[variable])) * qubo.Field(variable, Values) < 0 ? 1 : 0;
        }

        Energy = qubo.Energy(Values);
    }

    /// <summary>Flips the marked cluster around a root, and flips it back if that costs energy.</summary>
    [MethodImpl(Hot.Loop)]
    private double TryCluster(int root)
    {
        var (cluster, marks, values) = (_cluster, _marks, Values);
        (cluster[0], marks[root]) = (root, 0);
        int size = 1;
        double change = 0;
        for (int next = 0; next < size; next++)
        {
            int variable = cluster[next];
            ReadOnlySpan<int> neighbours = qubo.Couplings.Neighbours(variable);
            ReadOnlySpan<double> weights = qubo.WeightsOf(variable);
            double field = 0;
            for (int i = 0; i < neighbours.Length; i++)
            {
                int neighbour = neighbours[i];
                field += weights[i] * values[neighbour];
                cluster[size] = neighbour;
                size += marks[neighbour];
                marks[neighbour] = 0;
            }

            change += (1 - (2 * values[variable])) * (field + qubo.Linear[variable]);
            values[variable] ^= 1;
        }

        // A tie is kept, which lets the state drift towards the others and so splits their clusters.
        if (change <= 0)
        {
            return -change;
        }

        foreach (int variable in cluster.AsSpan(0, size))
        {
            values[variable] ^= 1;
        }

        return 0;
    }
}
