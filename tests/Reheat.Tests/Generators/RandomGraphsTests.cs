using Reheat.Generators;
using Reheat.Tests.Formats;

namespace Reheat.Tests.Generators;

public class RandomGraphsTests
{
    [Fact]
    public void Every_pair_of_an_erdos_renyi_graph_is_equally_likely()
    {
        const int Graphs = 4000;
        var counts = Enumerable.Range(0, Graphs)
            .SelectMany(seed => GraphSpellings.Edges(RandomGraphs.ErdosRenyi(6, 0.3, (ulong)seed)))
            .CountBy(edge => edge)
            .ToList();
        Assert.Equal(15, counts.Count);
        Assert.All(counts, pair => Assert.InRange(pair.Value / (double)Graphs, 0.27, 0.33));
    }

    [Theory]
    [InlineData(0, 0.5, 0)]
    [InlineData(1, 1, 0)]
    [InlineData(30, 0, 0)]
    [InlineData(30, 1e-300, 0)]
    [InlineData(30, 1, 435)]
    public void Certain_probabilities_give_empty_and_complete_graphs(int n, double p, int edges)
    {
        Graph graph = RandomGraphs.ErdosRenyi(n, p, 1);
        Assert.Equal((n, edges), (graph.VertexCount, graph.EdgeCount));
    }

    [Fact]
    public void A_sparse_graph_with_more_pairs_than_fit_an_int_has_its_expected_edges() =>
        Assert.InRange(RandomGraphs.ErdosRenyi(1_000_000, 2e-8, 1).EdgeCount, 9_600, 10_400);

    [Fact]
    public void Barabasi_albert_degrees_follow_their_power_law()
    {
        const int N = 20_000;
        const int M = 4;
        Graph graph = RandomGraphs.BarabasiAlbert(N, M, 1);
        Assert.Equal(M * (N - M), graph.EdgeCount);
        foreach (int degree in new[] { 4, 5, 8 })
        {
            double share = Enumerable.Range(0, N).Count(vertex => graph.Neighbours(vertex).Length == degree) / (double)N;
            Assert.Equal(2.0 * M * (M + 1) / (degree * (degree + 1) * (degree + 2)), share, 0.01);
        }
    }

    [Fact]
    public void Model_rb_has_its_cliques_and_the_expected_edges_between_them()
    {
        const int Cliques = 30;
        const int Size = 15;
        var inside = GraphSpellings.Edges(RandomGraphs.ModelRb(Cliques, Size, 0.25, 1)).ToLookup(edge => edge.From / Size == edge.To / Size);
        Assert.Equal(Cliques * Size * (Size - 1) / 2, inside[true].Count());

        // 281 constraints of 56 edges each fall on 435 pairs of cliques, which have 225 pairs of vertices each.
        double expected = 435 * 225 * (1 - Math.Pow(1 - (56.0 / 225 / 435), 281));
        Assert.InRange(inside[false].Count(), 0.97 * expected, 1.03 * expected);
    }

    [Fact]
    public void The_seed_decides_the_graph()
    {
        Func<ulong, Graph>[] generators =
        [
            seed => RandomGraphs.ErdosRenyi(20, 0.3, seed),
            seed => RandomGraphs.BarabasiAlbert(20, 2, seed),
            seed => RandomGraphs.ModelRb(5, 4, 0.4, seed),
        ];
        Assert.All(generators, generate =>
        {
            Assert.Equal(generate(1).Describe(), generate(1).Describe());
            Assert.NotEqual(generate(1).Describe(), generate(2).Describe());
        });
    }

    [Fact]
    public void Impossible_or_oversized_graphs_are_refused()
    {
        Assert.Throws<ArgumentException>(() => RandomGraphs.ErdosRenyi(5, double.NaN, 1));
        Assert.Throws<ArgumentException>(() => RandomGraphs.ErdosRenyi(1_000_000, 0.5, 1));
        Assert.Throws<ArgumentException>(() => RandomGraphs.BarabasiAlbert(4, 4, 1));
        Assert.Throws<ArgumentException>(() => RandomGraphs.ModelRb(5, 5, 0, 1));
        Assert.Throws<ArgumentException>(() => RandomGraphs.ModelRb(100_000, 100_000, 0.5, 1));
    }
}
