using Reheat.Quadratic;
using Reheat.Tests.Support;

namespace Reheat.Tests.Quadratic;

[Trait("Category", "Kernel")]
public class EvolutionTests
{
    private static readonly Qubo Model = Qubo.OfModel(RandomInputs.Model(45, 0.2, seed: 1, Weights.MixedReal));

    [Theory]
    [InlineData(48)]
    [InlineData(500)]
    [InlineData(1e6)]
    public void The_generations_spend_the_planned_sweeps_and_are_reheated_less_and_less(double sweeps)
    {
        var evolution = new Evolution(Model.Count, sweeps);
        double[] reheats = [.. Enumerable.Range(1, evolution.Last).Select(evolution.ReheatOf)];

        Assert.Equal(sweeps, Enumerable.Range(0, evolution.Last + 1).Sum(evolution.SweepsOf), 6);
        Assert.Equal(1, evolution.ShareOf(evolution.Last));
        Assert.Equal(reheats.Distinct().OrderDescending(), reheats);
        Assert.All(reheats, reheat => Assert.InRange(reheat, Evolution.LastReheat, BifurcationSampler.Molten));
    }

    [Fact]
    public void A_chain_that_falls_behind_skips_to_the_latest_generation()
    {
        var evolution = new Evolution(Model.Count, sweeps: 10_000);
        evolution.After(generation: 6);

        Assert.Equal((7, false), (evolution.After(generation: 2), evolution.IsOver));
        Assert.Equal((evolution.Last, true), (evolution.After(evolution.Last - 1), evolution.IsOver));
    }

    [Fact]
    public void The_survivors_are_the_best_of_all_children_so_far()
    {
        var (survivors, energies) = (new ReplicaStates(Model.Count), new List<double>());
        for (int seed = 0; seed < 4; seed++)
        {
            ReplicaStates children = RandomStates(seed);
            energies.AddRange(Energies(children));

            survivors.KeepBest(children);

            Assert.Equal(energies.Order().Take(Oscillators.Replicas), Energies(survivors));
        }
    }

    [Fact]
    public void Dealing_gives_each_of_the_best_states_to_as_many_replicas()
    {
        var (parents, replicas) = (RandomStates(seed: 1), RandomStates(seed: 2));

        replicas.Deal(parents, count: 8);

        Assert.Equal(Energies(parents).Take(8).SelectMany(energy => Enumerable.Repeat(energy, 4)), Energies(replicas));
    }

    private static IEnumerable<double> Energies(ReplicaStates states) =>
        Enumerable.Range(0, Oscillators.Replicas).Select(rank => Model.Energy(states.Read(rank, new int[Model.Count])));

    private static ReplicaStates RandomStates(int seed)
    {
        var (forces, states) = (new Forces(Model), new ReplicaStates(Model.Count));
        forces.LayOut(Model);
        var oscillators = new Oscillators(forces, new((ulong)seed));
        oscillators.Restart(parents: []);
        states.Measure(oscillators, Model);
        return states;
    }
}
