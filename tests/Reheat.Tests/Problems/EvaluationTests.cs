namespace Reheat.Tests.Problems;

/// <summary>Scoring and checking, on which enumeration rests, against answers worked out by hand.</summary>
public class EvaluationTests
{
    // The triangle a, b, c, with d hanging from c.
    private static readonly Graph Paw = new GraphBuilder()
        .AddVertex("a", 1).AddVertex("b", 2).AddVertex("c", 4).AddVertex("d", 8)
        .AddEdge("a", "b", 1).AddEdge("a", "c", 10).AddEdge("b", "c", 100).AddEdge("c", "d", 1000).Build();

    [Fact]
    public void A_set_is_weighed_and_its_first_broken_rule_is_named()
    {
        static (double, string?) Judge(SetProblem problem, params int[] values) => (problem.Evaluate(values).Objective, problem.Evaluate(values).Violation);

        Assert.Equal((10, null), Judge(new IndependentSet(Paw), 0, 1, 0, 1));
        Assert.Equal((14, "b and c are both selected, but an edge joins them"), Judge(new IndependentSet(Paw), 0, 1, 1, 1));
        Assert.Equal((7, null), Judge(new Clique(Paw), 1, 1, 1, 0));
        Assert.Equal((13, "a and d are both selected, but no edge joins them"), Judge(new Clique(Paw), 1, 0, 1, 1));
        Assert.Equal((5, null), Judge(new VertexCover(Paw), 1, 0, 1, 0));
        Assert.Equal((3, "an edge joins c and d, but neither is selected"), Judge(new VertexCover(Paw), 1, 1, 0, 0));
    }

    [Fact]
    public void An_answer_is_read_by_index_or_by_label()
    {
        SetAnswer answer = new IndependentSet(Paw).Evaluate([0, 1, 0, 1]);

        Assert.Equal([1, 3], answer.Selected);
        Assert.Equal((0, 1), (answer["a"], answer["d"]));
        Assert.Throws<KeyNotFoundException>(() => answer["e"]);
    }

    [Fact]
    public void A_cut_weighs_the_edges_between_its_sides() => Assert.Equal(1101, new MaxCut(Paw).Evaluate([1, 0, 1, 0]).Objective);

    [Fact]
    public void A_partition_reports_the_papers_measures()
    {
        PartitionAnswer answer = new BalancedPartition(Paw, 2, imbalance: 0.25).Evaluate([0, 1, 0, 1]);

        Assert.True(answer.Feasible);
        Assert.Equal([5, 10], answer.PartWeights);
        Assert.Equal((1101, 1101 / 1111.0, 0.25), (answer.Objective, answer.CutRatio, answer.Imbalance));
        Assert.Equal(2 * (1 - (5 / 9.0)), answer.Balanceness, 1e-12);
        Assert.Equal(-(2202 + (0.0005 * 12.5)), answer.PaperObjective, 1e-9);
        Assert.Equal("part 1 weighs 10, above the balance limit of 9", new BalancedPartition(Paw, 2, 0.24).Evaluate([0, 1, 0, 1]).Violation);
    }

    [Fact]
    public void The_balance_limit_does_not_lose_a_vertex_to_rounding() =>
        Assert.Equal(115, new BalancedPartition(Support.RandomInputs.Graph(200, 0, seed: 1), 2, imbalance: 0.15).MaxPartWeight);

    [Fact]
    public void A_small_term_survives_large_ones_that_cancel()
    {
        QuadraticModel model = new QuadraticModelBuilder().AddLinear("a", 1e17).AddLinear("b", 1).AddLinear("c", -1e17).Build();

        Assert.Equal(1, new QuadraticProblem(model).Evaluate([1, 1, 1]).Objective);
    }

    [Fact]
    public void Values_and_problems_that_make_no_sense_are_refused()
    {
        static string Refusal(Func<object> call) => Assert.Throws<ArgumentException>(call).Message;
        var spin = new QuadraticProblem(new QuadraticModelBuilder(VariableType.Spin).AddLinear("s", 1).Build());

        Assert.Contains("a spin must be -1 or 1", Refusal(() => spin.Evaluate([0])));
        Assert.Contains("value of d is 3, but must be from 0 to 2", Refusal(() => new BalancedPartition(Paw, 3).Evaluate([0, 1, 2, 3])));
        Assert.Contains("1 values, but the problem has 4", Refusal(() => new MaxCut(Paw).Evaluate([0])));
        Assert.Contains("parts", Refusal(() => new BalancedPartition(Paw, 0)));
        Assert.Contains("imbalance", Refusal(() => new BalancedPartition(Paw, 2, double.NaN)));
        Assert.Contains("negative edge", Refusal(() => new BalancedPartition(new GraphBuilder().AddEdge("a", "b", -1).Build(), 2)));
    }
}
