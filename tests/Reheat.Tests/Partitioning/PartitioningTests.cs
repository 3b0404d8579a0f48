using Reheat.Numerics;
using Reheat.Partitioning;
using Reheat.Tests.Support;

namespace Reheat.Tests.Partitioning;

public class PartitioningTests
{
    private static readonly SolveOptions Options = new() { Steps = 6000, Seed = 1 };

    [Theory]
    [InlineData(2, 20, true)]
    [InlineData(4, 40, true)]
    [InlineData(2, 20, false)]
    public void A_grid_is_cut_along_straight_lines_with_no_slack(int parts, int cut, bool reheat)
    {
        var result = Solver.Solve(new BalancedPartition(Lattices.Grid(20), parts, imbalance: 0), Options with { Reheat = reheat });

        Assert.Equal(cut, result.Objective);
        Assert.All(result.Best.PartWeights, weight => Assert.Equal(400 / parts, weight));
    }

    [Fact]
    public void Components_that_fit_are_packed_without_a_cut()
    {
        var builder = new GraphBuilder();
        int[] sizes = [17, 13, 11, 19, 10, 12, 7, 1];
        for (int ring = 0; ring < sizes.Length; ring++)
        {
            for (int i = 0; i < sizes[ring]; i++)
            {
                builder.AddEdge($"{ring}.{i}", $"{ring}.{(i + 1) % sizes[ring]}");
            }
        }

        var result = Solver.Solve(new BalancedPartition(builder.Build(), 3, imbalance: 0), Options);

        Assert.Equal((0, true, StopReason.Optimal), (result.Objective, result.Best.Feasible, result.StopReason));
    }

    [Fact]
    public void Uneven_weights_are_balanced_exactly()
    {
        var random = new Random(1);
        var problem = new BalancedPartition(Lattices.Torus(12, vertexWeight: _ => random.Next(50, 200)), 5, imbalance: 0);

        Assert.True(Solver.Solve(problem, Options).Best.Feasible);
    }

    [Fact]
    public void Pins_hold_through_coarsening()
    {
        var pins = new Dictionary<int, int> { [0] = 1, [1] = 1, [399] = 0, [380] = 0, [19] = 1 };
        var result = Solver.Solve(new BalancedPartition(Lattices.Grid(20), 2), Options with { Fixed = pins });

        Assert.Equal(20, result.Objective);
        Assert.All(pins, pin => Assert.Equal(pin.Value, result.Best.Values[pin.Key]));
    }

    [Fact]
    public void More_parts_than_vertices_leaves_each_vertex_alone()
    {
        var result = Solver.Solve(new BalancedPartition(Lattices.Grid(3), 50), Options with { Steps = 200 });

        Assert.Equal((12, true), (result.Objective, result.Best.Feasible));
    }

    [Fact]
    public void Coarsening_keeps_weights_cuts_and_groups()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var problem = new BalancedPartition(RandomInputs.Graph(120, 0.025, seed, Weights.Positive, Weights.Positive), 3);
            var fine = PartitionGraph.Of(problem, Pins.None(120));
            int[] partOf = [.. Enumerable.Range(0, 120).Select(vertex => vertex / 40)];
            var coarsening = new Coarsening(fine, LabelPropagation.Labels(fine, partOf, maxWeight: 25, rounds: 2, new((ulong)seed)));
            int[] coarse = coarsening.Restrict(partOf);

            Assert.InRange(coarse.Length, 3, 110);
            Assert.InRange(coarsening.Coarse.VertexWeights.Max(), 0, 25);
            Assert.Equal(partOf, coarsening.Project(coarse));
            Assert.Equal(problem.Evaluate(partOf).PartWeights, coarsening.Coarse.WeighParts(coarse));
            Assert.Equal(problem.Evaluate(partOf).Objective, NewSampler(coarsening.Coarse, coarse).Energy);
        }
    }

    [Fact]
    public void Label_propagation_finds_the_cliques_of_a_ring_and_crosses_no_bridge()
    {
        const int Size = 6, Count = 20 * Size;
        var edges = new EdgeList();
        for (int vertex = 0; vertex < Count; vertex++)
        {
            // A clique's first vertex is tied to the last of the clique before.
            for (int back = 1; back <= Math.Max(1, vertex % Size); back++)
            {
                edges.Add(vertex, (vertex + Count - back) % Count);
            }
        }

        int[] labels = LabelPropagation.Labels(Unweighted(edges, Count), groups: null, maxWeight: 2 * Size, rounds: 10, new(1));

        Assert.Equal(Enumerable.Range(0, Count).Select(vertex => labels[vertex - (vertex % Size)]), labels);
        Assert.Equal(Count / Size, labels.Distinct().Count());
    }

    [Fact]
    public void Isolated_vertices_and_the_leaves_of_a_full_hub_are_paired()
    {
        var star = new EdgeList();
        Array.ForEach(Indices.Below(100), leaf => star.Add(200, leaf));

        int[] labels = LabelPropagation.Labels(Unweighted(star, 201), groups: null, maxWeight: 2, rounds: 2, new(1));

        Assert.InRange(labels.Distinct().Count(), 101, 102);
        Assert.Equal(2, labels.CountBy(label => label).Max(cluster => cluster.Value));
    }

    [Fact]
    public void The_kept_cut_equals_a_recount_and_the_best_is_balanced()
    {
        var problem = new BalancedPartition(RandomInputs.Graph(80, 0.06, seed: 1, Weights.Positive, Weights.Positive), 4);
        BoundarySampler sampler = NewSampler(PartitionGraph.Of(problem, Pins.None(80)), new int[80]);
        for (int step = 0; step < 200; step++)
        {
            sampler.Step(4);
            Assert.Equal(problem.Evaluate(sampler.Current()).Objective, sampler.Energy);
        }

        PartitionAnswer best = problem.Evaluate(sampler.Best());
        Assert.Equal((true, sampler.BestEnergy), (best.Feasible, best.Objective));
    }

    [Fact]
    public void One_and_two_threads_give_the_same_partition()
    {
        var problem = new BalancedPartition(RandomInputs.Graph(300, 0.02, seed: 1), 5);
        SolveOptions options = Options with { Steps = 1500, Chains = 3 };

        Assert.Equal(Solver.Solve(problem, options with { Threads = 1 }).Best.Values, Solver.Solve(problem, options with { Threads = 2 }).Best.Values);
    }

    private static PartitionGraph Unweighted(EdgeList edges, int count) => new(edges.Build(count), [.. Enumerable.Repeat(1.0, count)], null, 2, count, count);

    private static BoundarySampler NewSampler(PartitionGraph graph, int[] partOf) =>
        new(graph, graph.MaxPartWeight, partOf, Thresholds.Variates(new(1), BoundarySampler.TriesPerStep), new(2));
}
