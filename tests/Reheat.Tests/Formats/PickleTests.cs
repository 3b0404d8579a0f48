using System.Text;

namespace Reheat.Tests.Formats;

public class PickleTests
{
    [Fact]
    public void A_graph_is_read_from_its_fields()
    {
        Graph graph = new GraphBuilder().AddVertex("a", 2).AddEdge("a", "b", 1.5).AddVertex("c").Build();
        Assert.Equal("a=2 b c | a-b=1.5", Reading.Graph(GraphSpellings.Pickle(graph)).Describe());
    }

    [Theory]
    [InlineData("collections", "OrderedDict")]
    [InlineData("builtins", "bytearray")]
    [InlineData("networkx.algorithms.clique", "find_cliques")]
    public void Any_other_global_is_refused_by_name_however_it_is_spelled(string module, string name)
    {
        byte[][] spellings =
        [
            Encoding.ASCII.GetBytes($"c{module}\n{name}\n"),
            [.. Text(module), .. Text(name), 0x93],
            [.. Text(module), 0x94, .. "0"u8, .. Text("builtins"), .. "0h"u8, 0, .. Text(name), 0x93],
        ];
        Assert.All(spellings, global => Assert.Contains($"'{module}.{name}'", Reading.Refusal(() => Reading.Graph([0x80, 4, .. global, .. ")R."u8]))));
    }

    [Fact]
    public void A_global_whose_name_is_not_in_plain_sight_is_refused() =>
        Assert.Contains("damaged", Reading.Refusal(() => Reading.Graph([0x80, 4, .. Text("a"), .. Text("b"), .. Text("builtins"), .. Text("dict"), .. "00"u8, 0x93, .. "."u8])));

    [Fact]
    public void Plain_data_is_not_a_graph() => Assert.Contains("does not hold a graph", Reading.Refusal(() => Reading.Graph([0x80, 4, .. "}."u8])));

    private static byte[] Text(string text) => [0x8C, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];
}
