using System.Text;

namespace Reheat.Bench.Output;

/// <summary>A page under construction. Its arguments are Markdown: pass foreign text through <see cref="PlainText"/>.</summary>
internal sealed class Markdown
{
    private readonly StringBuilder _text = new();

    public void Heading(int level, string title) => Paragraph($"{new string('#', level)} {title}");

    public void Paragraph(string text) => _text.Append(text).Append("\n\n");

    /// <summary>The first columns, which name a row, are aligned left, and the others right.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows, int nameColumns = 1)
    {
        string[] alignment = [.. header.Select((_, column) => column < nameColumns ? "---" : "--:")];
        Paragraph(string.Join('\n', rows.Prepend(alignment).Prepend(header).Select(cells => $"| {string.Join(" | ", cells)} |")));
    }

    public override string ToString() => _text.ToString().TrimEnd('\n') + "\n";
}
