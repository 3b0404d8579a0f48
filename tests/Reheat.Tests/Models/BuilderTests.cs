namespace Reheat.Tests.Models;

public class BuilderTests
{
    [Fact]
    public void Vertices_are_numbered_as_they_first_appear_and_neighbours_ascend()
    {
        Graph graph = new GraphBuilder().AddVertex("z", 2.5).AddEdge("07", "7", -3).AddEdge("7", "z").AddVertex("alone").Build();

        Assert.Equal(["z", "07", "7", "alone"], graph.Labels);
        Assert.Equal([0, 1], graph.Neighbours(2).ToArray());
        Assert.Equal((2.5, 1), (graph.VertexWeight(0), graph.VertexWeight(1)));
        Assert.Equal((-3, 1, 0), (graph.EdgeWeight(2, 1), graph.EdgeWeight(0, 2), graph.EdgeWeight(0, 1)));
    }

    [Fact]
    public void A_loop_is_dropped_and_a_repeated_edge_is_one_edge()
    {
        Graph graph = new GraphBuilder().AddEdge("a", "a").AddEdge("b", "c", 2).AddEdge("c", "b", 2).Build();

        Assert.Equal((3, 1, 2), (graph.VertexCount, graph.EdgeCount, graph.EdgeWeight(1, 2)));
    }

    [Fact]
    public void An_edge_with_two_weights_is_refused_by_name() => Assert.Contains(
        "between a and b", Assert.Throws<InvalidOperationException>(new GraphBuilder().AddEdge("a", "b").AddEdge("b", "a", 2).Build).Message);

    [Fact]
    public void Building_further_leaves_what_was_built_as_it_is()
    {
        GraphBuilder graphs = new GraphBuilder().AddEdge("a", "b");
        QuadraticModelBuilder models = new QuadraticModelBuilder().AddQuadratic("a", "b", 1);
        var (graph, model) = (graphs.Build(), models.Build());

        Assert.Equal(2, graphs.AddEdge("a", "c").AddVertex("a", 5).Build().EdgeCount);
        Assert.Equal(7, Value(models.AddLinear("a", 2).AddQuadratic("a", "b", 4).Build(), 1, 1));
        Assert.Equal((2, 1, 1), (graph.VertexCount, graph.EdgeCount, graph.VertexWeight(0)));
        Assert.Equal(1, Value(model, 1, 1));
    }

    [Theory]
    [InlineData(VariableType.Binary, 1, 0, 100 + 1 + 2 + 30)]
    [InlineData(VariableType.Binary, 0, 1, 100)]
    [InlineData(VariableType.Binary, 1, 1, 100 + 1 + 2 + 30 + 4 + 8)]
    [InlineData(VariableType.Spin, -1, 1, 100 - 1 - 2 + 30 - 4 - 8)]
    [InlineData(VariableType.Spin, -1, -1, 100 - 1 - 2 + 30 + 4 + 8)]
    public void Terms_add_up_and_a_square_is_the_bit_itself_or_one_for_a_spin(VariableType type, int x, int y, double expected)
    {
        QuadraticModel model = new QuadraticModelBuilder(type)
            .AddOffset(100).AddLinear("x", 1).AddLinear("x", 2).AddQuadratic("x", "x", 30).AddQuadratic("x", "y", 4).AddQuadratic("y", "x", 8).Build();

        Assert.Equal(expected, Value(model, x, y));
        Assert.Equal((2, 1), (model.VariableCount, model.CouplingCount));
    }

    [Fact]
    public void A_matrix_is_x_transposed_Q_x_whether_symmetric_or_not()
    {
        var model = QuadraticModel.FromMatrix(new double[,] { { 1, 2, 0 }, { 4, 8, 0 }, { 16, 0, 32 } }, Sense.Maximize);

        Assert.Equal((15, 49, 40), (Value(model, 1, 1, 0), Value(model, 1, 0, 1), Value(model, 0, 1, 1)));
        Assert.Equal((Sense.Maximize, Sense.Minimize), (model.Sense, model.WithSense(Sense.Minimize).Sense));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Graph graph = new GraphBuilder().AddEdge("a", "b").Build();
        Action[] calls =
        [
            () => new GraphBuilder().AddVertex("a", double.NaN),
            () => new GraphBuilder().AddEdge("a", "b", double.PositiveInfinity),
            () => new GraphBuilder().AddEdge("a", null!),
            () => new QuadraticModelBuilder().AddOffset(double.NaN),
            () => new QuadraticModelBuilder().AddLinear("a", double.NaN),
            () => new QuadraticModelBuilder().AddQuadratic("a", "b", double.NegativeInfinity),
            () => QuadraticModel.FromMatrix(new double[2, 3]),
            () => QuadraticModel.FromMatrix(new[,] { { double.NaN } }),
            () => graph.Neighbours(2),
            () => graph.VertexWeight(-1),
            () => graph.EdgeWeight(0, 2),
        ];

        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
    }

    private static double Value(QuadraticModel model, params int[] values) => new QuadraticProblem(model).Evaluate(values).Objective;
}
