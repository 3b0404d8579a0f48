using System.Runtime.Intrinsics;
using Reheat.Numerics;
using Reheat.Quadratic;
using Reheat.Tests.Support;

namespace Reheat.Tests.Quadratic;

[Trait("Category", "Kernel")]
public class BifurcationTests
{
    [Fact]
    public void Fixed_point_products_are_rounded_half_up()
    {
        var random = new Random(1);
        short[] Draw() => [.. Enumerable.Range(0, Vector512<short>.Count).Select(_ => (short)random.Next(-short.MaxValue, short.MaxValue + 1))];
        for (int trial = 0; trial < 100; trial++)
        {
            var (left, right, products) = (Draw(), Draw(), new short[Vector512<short>.Count]);
            FixedPoint.Multiply(Vector512.Create(left), Vector512.Create(right)).CopyTo(products);

            Assert.Equal(left.Zip(right, (first, second) => (short)Math.Floor((first * second / 32768.0) + 0.5)), products);
        }
    }

    [Theory]
    [InlineData(0.25, Weights.Mixed)]
    [InlineData(0.25, Weights.MixedReal)]
    [InlineData(1, Weights.MixedReal)]
    public void A_cooling_finds_the_optimum_and_ranks_every_replica_by_its_energy(double density, Weights weights)
    {
        var qubo = Qubo.OfModel(RandomInputs.Model(15, density, seed: 3, weights, VariableType.Spin));
        ReplicaStates states = Measure(Cooled(qubo), qubo);

        double[] energies = [.. Enumerable.Range(0, Oscillators.Replicas).Select(rank => qubo.Energy(states.Read(rank, new int[qubo.Count])))];
        Assert.All(Enumerable.Range(0, energies.Length), rank => Assert.Equal(energies[rank], states.EnergyAt(rank), 9));
        Assert.All(Enumerable.Range(1, energies.Length - 1), rank => Assert.True(states.EnergyAt(rank - 1) <= states.EnergyAt(rank)));
        Assert.Equal(Enumeration.States(qubo.Count, 2).Min(state => qubo.Energy(state)), energies[0], 9);
    }

    [Fact]
    public void A_cooling_on_a_matrix_finds_a_cut_that_is_hidden_in_noise()
    {
        // 131 is no whole number of blocks.
        var (random, builder) = (new Random(1), new GraphBuilder());
        int[] hidden = random.GetItems([0, 1], 131);
        for (int first = 0; first < hidden.Length; first++)
        {
            builder.AddVertex($"{first}");
            for (int second = 0; second < first; second++)
            {
                builder.AddEdge($"{first}", $"{second}", (hidden[first] == hidden[second] ? -1 : 1) + (4 * (random.NextDouble() - 0.5)));
            }
        }

        var qubo = Qubo.OfCut(builder.Build().Edges);

        Assert.True(new Forces(qubo).IsDense);
        Assert.Equal(qubo.Energy(hidden), Measure(Cooled(qubo), qubo).EnergyAt(rank: 0), 6);
    }

    [Fact]
    public void The_scale_of_the_coefficients_changes_nothing()
    {
        int[] Best(double scale)
        {
            var random = new Random(1);
            var qubo = Qubo.OfCut(Lattices.Torus(10, edgeWeight: (_, _) => scale * random.Next(-9, 10)).Edges);
            return Measure(Cooled(qubo), qubo).Read(rank: 0, new int[qubo.Count]);
        }

        Assert.Equal(Best(1), Best(Math.ScaleB(1, 900)));
        Assert.Equal(Best(1), Best(Math.ScaleB(1, -900)));
    }

    [Fact]
    public void A_restart_puts_each_replica_on_its_parents_side()
    {
        var qubo = Qubo.OfModel(RandomInputs.Model(200, 0.05, seed: 1, Weights.Mixed, VariableType.Spin));
        var (oscillators, random, after) = (Cooled(qubo), new Random(1), new uint[qubo.Count]);
        uint[] parents = Array.ConvertAll(after, _ => (uint)random.NextInt64());

        oscillators.Restart(parents);
        oscillators.ReadValues(after);

        Assert.Equal(parents, after);
    }

    private static Oscillators Cooled(Qubo qubo)
    {
        var forces = new Forces(qubo);
        forces.LayOut(qubo);
        var oscillators = new Oscillators(forces, new(1));
        oscillators.Restart(parents: []);
        for (double stiffness = BifurcationSampler.Molten; stiffness > -0.5; stiffness -= 0.02)
        {
            // In two pieces, as the steps of a large model are.
            oscillators.Sweep(0, 2 * Forces.BlockRows, stiffness);
            oscillators.Sweep(2 * Forces.BlockRows, qubo.Count, stiffness);
        }

        return oscillators;
    }

    private static ReplicaStates Measure(Oscillators oscillators, Qubo qubo)
    {
        var states = new ReplicaStates(qubo.Count);
        states.Measure(oscillators, qubo);
        return states;
    }
}
