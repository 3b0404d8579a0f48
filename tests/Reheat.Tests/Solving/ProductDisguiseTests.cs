using Reheat.Solving;
using Reheat.Tests.Support;

namespace Reheat.Tests.Solving;

public class ProductDisguiseTests
{
    private const int StrongPenalty = 1000;

    [Fact]
    public void Every_product_is_found_with_its_factors_and_after_them()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var polynomial = new Polynomial(variables: 12, terms: 40, StrongPenalty, seed);

            IReadOnlyList<ProductGadgets.Gadget> found = new ProductGadgets(Qubo.OfModel(polynomial.Model)).Gadgets;

            Assert.Equal(polynomial.Products, found.ToDictionary(gadget => (gadget.First, gadget.Second), gadget => gadget.Product));
            var known = Enumerable.Range(0, 12).ToHashSet();
            Assert.All(found, gadget => Assert.True(known.IsSupersetOf([gadget.First, gadget.Second]) && known.Add(gadget.Product)));
        }
    }

    [Fact]
    public void The_search_reaches_the_least_value_of_the_polynomial()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var polynomial = new Polynomial(variables: 12, terms: 150, StrongPenalty, seed);
            var (problem, options) = (new QuadraticProblem(polynomial.Model), new SolveOptions { Seed = seed, Steps = 2000 });

            Assert.IsType<ProductDisguise>(Searches.Prepare(new(problem, options, CancellationToken.None)));
            Assert.Equal(polynomial.Least(), Solver.Solve(problem, options).Objective);
        }
    }

    [Fact]
    public void A_penalty_that_is_too_weak_is_broken()
    {
        var polynomial = new Polynomial(variables: 12, terms: 150, penalty: 4, seed: 1);
        var (problem, options) = (new QuadraticProblem(polynomial.Model), new SolveOptions { Seed = 1, Steps = 20_000 });

        Result result = Solver.Solve(problem, options);

        Assert.IsType<ProductDisguise>(Searches.Prepare(new(problem, options, CancellationToken.None)));
        Assert.True(result.Objective < polynomial.Least());
        Assert.Equal(StopReason.Steps, result.StopReason);
    }

    [Theory]
    [InlineData(0.04)]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void A_random_model_is_no_polynomial(double density)
    {
        var problem = new QuadraticProblem(RandomInputs.Model(100, density, seed: 1));

        Assert.IsNotType<ProductDisguise>(Searches.Prepare(new(problem, new() { Steps = 1 }, CancellationToken.None)));
    }

    /// <summary>A random polynomial of degree up to five, and its QUBO, in which a term's first two factors are replaced until two are left.</summary>
    private sealed class Polynomial
    {
        private readonly int _variables;
        private readonly List<(int[] Factors, int Coefficient)> _terms = [];

        public Polynomial(int variables, int terms, int penalty, int seed)
        {
            _variables = variables;
            var (random, builder, order) = (new Random(seed), new QuadraticModelBuilder(), Indices.Below(variables));
            Array.ForEach(order, variable => builder.AddLinear($"{variable}", 0));
            for (int term = 0; term < terms; term++)
            {
                random.Shuffle(order);
                var (factors, coefficient) = (order[..random.Next(2, 6)].Order().ToArray(), random.Next(-9, 10));
                _terms.Add((factors, coefficient));
                int head = factors[..^1].Aggregate((first, second) => ProductOf(Math.Min(first, second), Math.Max(first, second), builder, penalty));
                builder.AddQuadratic($"{head}", $"{factors[^1]}", coefficient);
            }

            Model = builder.Build();
        }

        public QuadraticModel Model { get; }

        public Dictionary<(int First, int Second), int> Products { get; } = [];

        public double Least() =>
            Enumeration.States(_variables, 2).Min(state => _terms.Sum(term => term.Factors.All(factor => state[factor] == 1) ? term.Coefficient : 0));

        private int ProductOf(int first, int second, QuadraticModelBuilder builder, int penalty)
        {
            int product = _variables + Products.Count;
            if (Products.TryAdd((first, second), product))
            {
                builder.AddLinear($"{product}", 3 * penalty).AddQuadratic($"{first}", $"{second}", penalty)
                    .AddQuadratic($"{first}", $"{product}", -2 * penalty).AddQuadratic($"{second}", $"{product}", -2 * penalty);
            }

            return Products[(first, second)];
        }
    }
}
