namespace Reheat.Bench.Output;

/// <summary>Keeps file names and peers' messages from acting as terminal codes, formulas or markup.</summary>
internal static class PlainText
{
    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string ForMarkdown(string text) =>
        string.Concat(OneLine(text).Select(letter => @"\`*_[]<>|&~".Contains(letter) ? $"\\{letter}" : $"{letter}"));

    /// <summary>A spreadsheet takes a leading apostrophe to mean text.</summary>
    public static string ForCsv(string text) => text is ['=' or '+' or '-' or '@' or '\'', ..] ? $"'{text}" : text;

    public static string FromCsv(string cell) => cell is ['\'', .. string text] ? text : cell;
}
