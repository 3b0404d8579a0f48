namespace Reheat.Tests.Formats;

public class EdgeTableTests
{
    [Theory]
    [InlineData("source,target,weight\na,b,1.5\nb,c,1200\n")]
    [InlineData("Links by week\r\n\r\nFrom;To;Weight\r\na;b;1,5\r\nb;c;1200\r\n;;\r\n")]
    [InlineData("Exported,today\n\nSOURCE , TARGET , Weight (kg),\n a , b , 1.5,\n\n b , c , 1.2e3,\n")]
    [InlineData("sep=;\nsource;target;weight\na;b;1,5\nb;c;1.200,0\n")]
    [InlineData("source;target;weight\na;b;1,5\nb;c;1\u00A0200\n")]
    [InlineData("source,target,weight\na,b,1.5\nb,c,\"1,200.00\"\n")]
    [InlineData("\"source\"\t\"target\"\t\"weight\"\n\"a\"\t\"b\"\t\"1.5\"\n\"b\"\t\"c\"\t\"1200\"")]
    [InlineData(",source,target,weight\n0,a,b,1.5\n1,b,c,1200\n")]
    [InlineData(",0,1,weight\n0,a,b,1.5\n1,b,c,1200\n")]
    [InlineData("Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,1.5\nb,c,Undirected,1,,1200\n")]
    [InlineData("weight|target|source\n1.5|b|a\n1200|c|b\n")]
    [InlineData("person,friend,weight\na,b,1.5\nb,c,1200\n")]
    [InlineData("source,target,weight\na,b,1.5\nsource,target,weight\nb,c,1200\n")]
    [InlineData("a,b,1.5\nb,c,1200\n")]
    [InlineData("```csv\nsource,target,weight\na,b,1.5\nb,c,1200\n```\n")]
    [InlineData("# made by hand\na b 1.5 # heavy\nb\tc 1200\n")]
    [InlineData("a b 1,5\nb c 1200,0\n")]
    [InlineData("\"a\" \"b\" 1.5\n\"b\" \"c\" 1200\n")]
    [InlineData("a b {'colour': 'dark red', 'weight': 1.5}\nb c {'weight': np.int64(1200), 'x': 2}\n")]
    [InlineData("a,b,{'weight': 1.5, 'x': 2}\nb,c,{'weight': 1200}\n")]
    public void A_table_gives_the_same_graph_however_it_was_saved(string text) =>
        Assert.Equal("a b c | a-b=1.5 b-c=1200", Reading.Graph(text).Describe());

    [Theory]
    [InlineData("source,target\nZürich,\"Biel, BE\"\n\"Biel, BE\",Genève\n", "Zürich", "Biel, BE", "Genève")]
    [InlineData("source,target\n\"say \"\"hi\"\"\",\"two\nlines\"\n#tag,007\n", "say \"hi\"", "two\nlines", "#tag", "007")]
    [InlineData("source\ttarget\nNew York\tSt. John's\n", "New York", "St. John's")]
    [InlineData("10 9\n9 07\n", "10", "9", "07")]
    [InlineData("https://example.org/title\n# a b\n600000000\t5\n5\t70\n", "5", "70", "600000000")]
    [InlineData("99999999999999999999 -1\n", "99999999999999999999", "-1")]
    public void Labels_come_back_as_they_were_written(string text, params string[] labels) =>
        Assert.Equal(labels, Reading.Graph(text).Labels);

    [Theory]
    [InlineData("ann,bob\ncat,dan\n", "--header")]
    [InlineData("of the\nfrom to\nin on\n", "--header")]
    [InlineData("id,person,friend\n1,a,b\n", "--source-column")]
    [InlineData("1 2 3 4\n5 6 7 8\n", "--source-column")]
    [InlineData("source;target;weight\na;b;1.234\n", "line 2: '1.234' may have a decimal mark or a thousands separator")]
    [InlineData("source;target;weight\na;b;1,234\n", "--decimal")]
    [InlineData("source;target;weight\na;b;1.234\nb;c;2,5\n", "--decimal")]
    [InlineData("source;target;weight\na;b;1.5\nb;c;2,5\n", "line 3")]
    [InlineData("source,target,weight\na,b,1,5\n", "line 2: expected 3 values")]
    [InlineData("source,target,weight\na,b,\n", "line 2: expected a number")]
    [InlineData("source,target,weight\na,b,1\nTotal,,1\n", "line 3")]
    [InlineData("source,target\na,5\" disk\nb,3\" disk\n", "line 2")]
    [InlineData("source,target\na,b\nc,\"d\n", "line 3: a quote is never closed")]
    [InlineData("1 2 5\n2 3 5\n3 4\n", "line 3")]
    [InlineData("a,b,friend\nb,c,foe\n", "--weight-column none")]
    [InlineData("one\ntwo\nthree\n", "line 1")]
    public void A_doubtful_table_is_refused_with_what_settles_it(string text, string cause) =>
        Assert.Contains(cause, Reading.Refusal(() => Reading.Graph(text)));

    [Fact]
    public void Options_settle_each_doubt()
    {
        Assert.Equal("cat dan | cat-dan", Read("ann,bob\ncat,dan\n", new() { Header = true }));
        Assert.Equal("ann bob cat dan | ann-bob cat-dan", Read("ann,bob\ncat,dan\n", new() { Header = false }));
        Assert.Equal("a b | a-b=7", Read("id,person,friend\n7,a,b\n", new() { SourceColumn = "Person", TargetColumn = "friend", WeightColumn = "id" }));
        Assert.Equal("2 4 | 2-4=3", Read("1 2 3 4\n", new() { SourceColumn = "2", TargetColumn = "4", WeightColumn = "3" }));
        Assert.Equal("a b | a-b=1234", Read("a;b;1.234\n", new() { DecimalMark = ',' }));
        Assert.Equal("a b | a-b=1.234", Read("a;b;1.234\n", new() { DecimalMark = '.' }));
        Assert.Equal("1 2 3 4 5 | 1-2 2-3", Read("5 2\n1 2\n2 3\n", new() { Format = "gset" }));
        Assert.Equal("1 2 3 5 | 1-2 2-3 2-5", Read("5 2\n1 2\n2 3\n", new() { Format = "edges" }));
        Assert.Equal("x y | x-y=2", Read(",x,y\nx,0,2\ny,2,0\n", new() { Format = "matrix" }));

        static string Read(string text, ReadOptions options) => Reading.Graph(text, options: options).Describe();
    }

    [Fact]
    public void A_column_that_is_not_there_is_refused() =>
        Assert.Contains("no column 'cost'", Reading.Refusal(() => Reading.Graph("source,target\na,b\n", options: new() { WeightColumn = "cost" })));

    [Fact]
    public void A_later_number_settles_the_decimal_mark() =>
        Assert.Equal("a b c | a-b=1.234 b-c=-2.5", Reading.Graph("from;to;weight\na;b;1,234\nb;c;\u22122,5\n").Describe());

    [Fact]
    public void Scattered_numbers_keep_their_edges_in_a_long_list()
    {
        long[] ids = [.. Enumerable.Range(0, 20_000).Select(i => (i * 7919L % 20_011) * (i % 3 == 0 ? 100_003 : 1))];
        Graph graph = Reading.Graph(string.Concat(ids.Zip(ids.Skip(1), (from, to) => $"{from} {to} {from + to}\r\n")));
        Assert.Equal(ids.Order().Select(id => $"{id}"), graph.Labels);
        Assert.All(ids.Zip(ids.Skip(1)), edge =>
            Assert.Equal(edge.First + edge.Second, graph.EdgeWeight(graph.Names.IndexOf($"{edge.First}"), graph.Names.IndexOf($"{edge.Second}"))));
    }
}
