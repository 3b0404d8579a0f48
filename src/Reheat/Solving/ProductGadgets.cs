using Reheat.Numerics;

namespace Reheat.Solving;

/// <summary>
/// The variables of a QUBO that stand for the product of two others. A polynomial is made quadratic by putting z in the
/// place of x·y and adding the penalty P·(x·y − 2·x·z − 2·y·z + 3·z), and the penalty's terms still show among the objective's.
/// </summary>
internal sealed class ProductGadgets
{
    private readonly Qubo _qubo;
    private readonly bool[] _isProduct;
    private readonly List<Gadget> _gadgets = [];

    public ProductGadgets(Qubo qubo)
    {
        (_qubo, _isProduct) = (qubo, new bool[qubo.Count]);

        // A product that is a factor of others shows only once they are known.
        int[] candidates = Indices.Below(qubo.Count);
        while (candidates.Length > 0)
        {
            var factors = new SortedSet<int>();
            foreach (int variable in candidates)
            {
                if (!_isProduct[variable] && GadgetOf(variable) is { } gadget)
                {
                    _isProduct[variable] = true;
                    _gadgets.Add(gadget);
                    factors.UnionWith([gadget.First, gadget.Second]);
                }
            }

            candidates = [.. factors];
        }

        _gadgets.Reverse();
    }

    /// <summary>Each comes after those of its factors.</summary>
    public IReadOnlyList<Gadget> Gadgets => _gadgets;

    public bool IsProduct(int variable) => _isProduct[variable];

    private Gadget? GadgetOf(int variable)
    {
        double cost = _qubo.Linear[variable];
        if (cost <= 0)
        {
            return null;
        }

        // A factor gives back two thirds of the cost: more than one third, and less than all.
        ReadOnlySpan<int> neighbours = _qubo.Couplings.Neighbours(variable);
        ReadOnlySpan<double> weights = _qubo.WeightsOf(variable);
        var (first, second, count, field) = (0, 0, 0, cost);
        for (int i = 0; i < neighbours.Length && count <= 2; i++)
        {
            if (weights[i] < -cost / 3 && !_isProduct[neighbours[i]])
            {
                (first, second, count, field) = (second, neighbours[i], weights[i] > -cost ? count + 1 : int.MaxValue, field + weights[i]);
            }
        }

        return count == 2 && field < 0 && _qubo.Couplings.HasEdge(first, second) ? new(variable, first, second) : null;
    }

    public sealed record Gadget(int Product, int First, int Second);
}
