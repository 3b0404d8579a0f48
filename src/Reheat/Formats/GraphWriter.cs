using System.Globalization;
using System.Text;

namespace Reheat.Formats;

/// <summary>
/// Writes graphs in the <see cref="FormatNames.Writable"/> formats. Only an edge list keeps the labels, but it has no
/// room for vertices without edges; only DIMACS and METIS keep vertex weights.
/// </summary>
internal sealed class GraphWriter(Graph graph, TextWriter text)
{
    private readonly Adjacency _edges = graph.Edges;
    private readonly bool _weighted = graph.Edges.Weights is { } weights && weights.AsSpan().ContainsAnyExcept(1);

    /// <summary>Writes to a stream, which is flushed and left open.</summary>
    public static void Write(Graph graph, Stream stream, string format)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        var writer = new GraphWriter(graph, text);
        Action write = format.ToLowerInvariant() switch
        {
            FormatNames.Dimacs => writer.WriteDimacs,
            FormatNames.Metis => writer.WriteMetis,
            FormatNames.Gset => writer.WriteGset,
            FormatNames.Edges => writer.WriteEdgeList,
            _ => throw new ArgumentException($"A graph can be written as {string.Join(", ", FormatNames.Writable)}, but not as {format}."),
        };
        write();
    }

    private void WriteDimacs()
    {
        text.Write($"p edge {graph.VertexCount} {graph.EdgeCount}\n");
        for (int vertex = 0; vertex < graph.VertexWeights?.Length; vertex++)
        {
            Write("n ", vertex + 1);
            Write(" ", graph.VertexWeights[vertex]);
            text.Write('\n');
        }

        WriteEdges("e ", Labels.Consecutive(graph.VertexCount, 1), _weighted);
    }

    private void WriteGset()
    {
        text.Write($"{graph.VertexCount} {graph.EdgeCount}\n");
        WriteEdges("", Labels.Consecutive(graph.VertexCount, 1), weighted: true);
    }

    private void WriteEdgeList()
    {
        Require.That(
            graph.Names.AreNumbers || graph.Names.All(label => label is [not ('#' or '%' or '{'), ..] && !label.Any(letter => char.IsWhiteSpace(letter) || letter is '"' or ',' or ';' or '|')),
            "An edge list cannot hold labels with blanks, quotes or separators.");
        WriteEdges("", graph.Names, _weighted);
    }

    private void WriteMetis()
    {
        int code = (graph.VertexWeights is null ? 0 : 10) + (_weighted ? 1 : 0);
        text.Write($"{graph.VertexCount} {graph.EdgeCount}{(code == 0 ? "" : $" {code}")}\n");
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            string gap = "";
            if (graph.VertexWeights is { } weights)
            {
                Write(gap, weights[vertex]);
                gap = " ";
            }

            for (int position = _edges.Starts[vertex]; position < _edges.Starts[vertex + 1]; position++, gap = " ")
            {
                Write(gap, _edges.Targets[position] + 1);
                if (_weighted)
                {
                    Write(" ", _edges.WeightAt(position));
                }
            }

            text.Write('\n');
        }
    }

    private void WriteEdges(string prefix, Labels labels, bool weighted)
    {
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            for (int position = _edges.Starts[vertex]; position < _edges.Starts[vertex + 1]; position++)
            {
                if (_edges.Targets[position] > vertex)
                {
                    WriteLabel(prefix, labels, vertex);
                    WriteLabel(" ", labels, _edges.Targets[position]);
                    if (weighted)
                    {
                        Write(" ", _edges.WeightAt(position));
                    }

                    text.Write('\n');
                }
            }
        }
    }

    private void WriteLabel(string prefix, Labels labels, int vertex)
    {
        if (labels.AreNumbers)
        {
            Write(prefix, labels.NumberAt(vertex));
        }
        else
        {
            text.Write(prefix + labels[vertex]);
        }
    }

    private void Write<T>(string prefix, T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        text.Write(prefix);
        text.Write(digits[..length]);
    }
}
