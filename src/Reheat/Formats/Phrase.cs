using System.Globalization;
using System.Text;

namespace Reheat.Formats;

/// <summary>Pieces of messages.</summary>
internal static class Phrase
{
    private const int QuotedLength = 60;

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A file's own text, shortened, with whatever is invisible or could steer a terminal spelled out.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (char letter in text.AsSpan(0, Math.Min(text.Length, QuotedLength)))
        {
            bool hidden = char.IsControl(letter) || (char.IsSeparator(letter) && letter != ' ') || char.GetUnicodeCategory(letter) == UnicodeCategory.Format;
            quoted.Append(hidden ? $"\\u{(int)letter:X4}" : letter);
        }

        return quoted.Append(text.Length > QuotedLength ? "...'" : "'").ToString();
    }

    public static string Quote(ReadOnlySpan<byte> text) => Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4 * QuotedLength)]));
}
