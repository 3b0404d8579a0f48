using Reheat.Numerics;
using Reheat.Quadratic;
using Reheat.Tests.Support;

namespace Reheat.Tests.Quadratic;

public class RenormalisationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_contracted_model_holds_every_parent_and_keeps_every_energy(int parentCount)
    {
        var qubo = Qubo.OfModel(RandomInputs.Model(12, 0.4, seed: parentCount, Weights.MixedReal));
        var (random, contraction) = (new Random(1), new Contraction(qubo));
        for (int trial = 0; trial < 5; trial++)
        {
            int[][] parents = [.. Enumerable.Range(0, parentCount).Select(_ => random.GetItems([0, 1], qubo.Count))];

            Qubo contracted = contraction.Contract(parents, qubo.Energy(parents[0]));

            var states = Enumeration.States(contracted.Count, 2).Select(flips => (Energy: contracted.Energy(flips), Lifted: contraction.Lift(flips))).ToList();
            Assert.All(states, state => Assert.Equal(qubo.Energy(state.Lifted), state.Energy, 9));
            Assert.All(parents, parent => Assert.Contains(states, state => state.Lifted.SequenceEqual(parent)));
        }
    }

    [Fact]
    public void Two_states_that_differ_in_one_patch_leave_two_blocks()
    {
        var qubo = Qubo.OfCut(Lattices.Torus(8).Edges);
        int[] patch = [.. Enumerable.Range(0, qubo.Count).Select(vertex => vertex is 9 or 10 or 17 ? 1 : 0)];

        Assert.Equal(2, new Contraction(qubo).Contract([new int[qubo.Count], patch], 0).Count);
    }

    [Fact]
    public void Each_draw_costs_a_population_the_worst_parent_until_only_the_best_is_left()
    {
        var (population, random, gone) = (new RenormalisationPopulation(plannedSeeds: 8), new Rng(1), new List<double>());
        population.Seed([.. Enumerable.Range(0, 10).Select(energy => new Member([], energy))]);

        while (population.DrawParents(3, ref random) is { } parents)
        {
            double[] energies = [.. parents.Select(parent => parent.Energy)];
            Assert.Equal(energies.Except(gone).Order(), energies);
            gone.Add(energies[^1]);
        }

        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9], gone.Order());
        Assert.Equal((true, 0), (population.IsOver, population.Best?.Energy));
    }

    [Fact]
    public void The_domains_of_a_lattice_with_very_unequal_weights_are_all_turned_right()
    {
        // No edge is frustrated, but clusters of heavy edges freeze long before the light edges between them count.
        const int Side = 40;
        var random = new Random(1);
        int[] hidden = random.GetItems([0, 1], Side * Side);
        var problem = new MaxCut(Lattices.Torus(Side, edgeWeight: (first, second) => (hidden[first] == hidden[second] ? -1 : 1) << random.Next(12)));

        var result = Solver.Solve(problem, new() { Steps = 10_000, Seed = 1, Without = "qubo-rules" });

        Assert.Equal(problem.Evaluate(hidden).Objective, result.Objective);
    }
}
