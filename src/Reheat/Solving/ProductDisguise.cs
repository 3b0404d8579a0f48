using System.Runtime.InteropServices;
using Reheat.Constrained;
using Reheat.Numerics;
using Reheat.Quadratic;
using Reheat.Search;

namespace Reheat.Solving;

/// <summary>
/// A QUBO that was made from a polynomial of higher degree, searched as that polynomial in turns with the plain strategies.
/// There, flipping a variable is one move. In the QUBO all its products must follow, each over the wall of its penalty.
/// </summary>
internal sealed class ProductDisguise(Qubo qubo, ISearch plain, ISearch polynomial) : ISearch
{
    // At least this share of the variables must be products, or they may look so by chance.
    private const double MinProductShare = 0.25;

    // Multiplying out is given up after this share of a time limit, and not begun for products of more variables than this.
    private const double TimeShare = 0.5;
    private const int MaxFactors = 16;

    // It is behind only if a penalty is too weak to hold its product.
    private static readonly Weighting Weighting = new(Initial: 8, Min: 4, Max: 8);

    public PresolveChain Presolve => plain.Presolve;

    /// <summary>The search, or null if too few variables are products.</summary>
    public static ISearch? Find(Qubo qubo, PresolveChain presolve, Run run)
    {
        if (!run.Settings.Options.Reheat || !run.Settings.Uses("products") || run.MustCutPreparation(TimeShare))
        {
            return null;
        }

        var gadgets = new ProductGadgets(qubo);
        if (gadgets.Gadgets.Count < MinProductShare * qubo.Count || Substitution.Of(qubo, gadgets) is not { } substitution
            || substitution.ToKernel(() => run.MustCutPreparation(TimeShare)) is not { } kernel)
        {
            return null;
        }

        PresolveChain toPolynomial = PresolveChain.From(presolve.Start ?? new int[qubo.Count]).Then(substitution);
        return new ProductDisguise(qubo, new QuboSearch(qubo, presolve, found: []), new ConstrainedSearch(kernel, toPolynomial, run.Settings));
    }

    public ICrossover? NewCrossover() => plain.NewCrossover();

    public Strategy[] Begin(Chain chain) => [new GuestStrategy("products", Weighting, chain, polynomial, state => qubo.Energy(state)), .. plain.Begin(chain)];

    /// <summary>Keeps the variables that are no products, and writes each of the QUBO's as a product of those, in rising order.</summary>
    private sealed class Substitution(Qubo qubo, int[] kept, int[][] factorsOf) : IPresolveStep
    {
        /// <summary>It is not, since breaking a product may gain more than its penalty.</summary>
        public bool IsExact => false;

        /// <summary>Null if a product has too many factors.</summary>
        public static Substitution? Of(Qubo qubo, ProductGadgets gadgets)
        {
            int[] kept = Indices.Where(qubo.Count, variable => !gadgets.IsProduct(variable));
            var factorsOf = new int[qubo.Count][];
            for (int place = 0; place < kept.Length; place++)
            {
                factorsOf[kept[place]] = [place];
            }

            foreach (var (product, first, second) in gadgets.Gadgets)
            {
                if ((factorsOf[product] = Multiply(factorsOf[first], factorsOf[second])).Length > MaxFactors)
                {
                    return null;
                }
            }

            return new(qubo, kept, factorsOf);
        }

        /// <summary>The polynomial, in which the penalties cancel. Null if it had to stop.</summary>
        public Kernel? ToKernel(Func<bool> mustStop)
        {
            var terms = new Dictionary<int[], double>(new SameFactors());
            void Add(int[] factors, double coefficient) => CollectionsMarshal.GetValueRefOrAddDefault(terms, factors, out _) += coefficient;
            for (int variable = 0; variable < qubo.Count; variable++)
            {
                if (mustStop())
                {
                    return null;
                }

                Add(factorsOf[variable], qubo.Linear[variable]);
                ReadOnlySpan<int> neighbours = qubo.Couplings.Neighbours(variable);
                for (int i = 0; i < neighbours.Length && neighbours[i] < variable; i++)
                {
                    Add(Multiply(factorsOf[variable], factorsOf[neighbours[i]]), qubo.WeightsOf(variable)[i]);
                }
            }

            var kernel = new KernelBuilder(new int[kept.Length], Array.ConvertAll(kept, _ => 1));
            kernel.AddOffset(qubo.Offset);
            foreach (var (factors, coefficient) in terms.Where(term => term.Value != 0))
            {
                kernel.AddCost(factors, coefficient);
            }

            return kernel.Build();
        }

        public int[] Restrict(int[] values) => Array.ConvertAll(kept, variable => values[variable]);

        public int[] Lift(int[] values) => Array.ConvertAll(factorsOf, factors => Array.TrueForAll(factors, factor => values[factor] == 1) ? 1 : 0);

        private static int[] Multiply(int[] first, int[] second)
        {
            Span<int> factors = stackalloc int[2 * MaxFactors];
            first.CopyTo(factors);
            int count = first.Length;
            foreach (int factor in second)
            {
                factors[count] = factor;
                count += first.Contains(factor) ? 0 : 1;
            }

            factors[..count].Sort();
            return [.. factors[..count]];
        }
    }

    private sealed class SameFactors : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? first, int[]? second) => first.AsSpan().SequenceEqual(second);

        public int GetHashCode(int[] factors)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(factors.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
