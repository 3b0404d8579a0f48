using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Reheat.Formats.Text;

/// <summary>
/// Turns pieces of one input into text. With no encoding marked or named, the first piece that is not ASCII decides
/// between UTF-8 and Windows-1252, and a file that then shows signs of the other is refused.
/// </summary>
internal sealed class TextDecoder(Input input)
{
    private Encoding? _encoding = input.IsUtf8 ? Encoding.UTF8 : null;

    public string Decode(ReadOnlySpan<byte> bytes, long? line)
    {
        if (Ascii.IsValid(bytes))
        {
            return Encoding.ASCII.GetString(bytes);
        }

        bool valid = Utf8.IsValid(bytes);
        _encoding ??= valid ? Encoding.UTF8 : AssumeCodePage();
        if (_encoding is UTF8Encoding ? !valid : HasUtf8Letter(bytes))
        {
            throw input.Error("the text is not all UTF-8, nor all Windows-1252; save it again as UTF-8, or name its encoding with --encoding", line);
        }

        return _encoding.GetString(bytes);
    }

    private static bool HasUtf8Letter(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0x80 && Rune.DecodeFromUtf8(bytes[i..], out _, out _) == OperationStatus.Done)
            {
                return true;
            }
        }

        return false;
    }

    private Encoding AssumeCodePage()
    {
        input.Note("the text is not UTF-8, so it was read as Windows-1252; --encoding names another encoding");
        return Encodings.Named("windows-1252", input.Name);
    }
}
