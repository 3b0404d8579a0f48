using System.Text;

namespace Reheat.Cli.Files;

/// <summary>Writes users' text into CSV so that a spreadsheet shows it and never runs it, and so that it can be read back.</summary>
internal static class Csv
{
    private const char Guard = '\'';

    /// <summary>Always in quotes, since the reader's spreadsheet may split at semicolons or tabs.</summary>
    public static string Cell(string text) => $"\"{(NeedsGuard(text) ? Guard : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Undoes the guard that <see cref="Cell"/> may have put before a text.</summary>
    public static string Unguard(string cell) => cell is [Guard, .. var text] && NeedsGuard(text) ? text : cell;

    /// <summary>A writer with LF line ends that leaves the stream open.</summary>
    public static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    // The last four are the full-width forms, which Excel accepts in East Asian locales.
    private static bool NeedsGuard(string text) =>
        text is [Guard or '\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
