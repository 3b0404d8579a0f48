using Reheat.Partitioning;

namespace Reheat.Tests.Partitioning;

public class ShortCyclesTests
{
    private const int Count = 10_000;

    [Theory]
    [InlineData(new[] { 1 }, true)]
    [InlineData(new[] { 1, 2 }, false)]
    [InlineData(new[] { 1, 100 }, false)]
    public void A_plain_ring_has_none_and_one_with_triangles_or_squares_has_many(int[] jumps, bool areRare) =>
        Assert.Equal(areRare, ShortCycles.AreRare(Graph(vertex => jumps.Select(jump => (vertex + jump) % Count)), new(1)));

    [Fact]
    public void A_sparse_random_graph_has_few()
    {
        var random = new Random(1);

        Assert.True(ShortCycles.AreRare(Graph(vertex => Enumerable.Range(0, 4).Select(_ => (vertex + random.Next(1, Count)) % Count)), new(1)));
    }

    private static Adjacency Graph(Func<int, IEnumerable<int>> neighboursOf)
    {
        var edges = new EdgeList();
        for (int vertex = 0; vertex < Count; vertex++)
        {
            foreach (int neighbour in neighboursOf(vertex))
            {
                edges.Add(vertex, neighbour);
            }
        }

        return edges.Build(Count);
    }
}
