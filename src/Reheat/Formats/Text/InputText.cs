namespace Reheat.Formats.Text;

/// <summary>
/// Any input as text with LF line ends, however it was packed and encoded. Opening and reading throw
/// <see cref="InputException"/> only.
/// </summary>
internal sealed class InputText(Input input, Stream? owned = null) : TextReader
{
    private readonly LineReader _lines = new(input);
    private readonly TextDecoder _decoder = new(input);
    private string _line = "";
    private int _position;

    /// <summary>Opens a file, which is closed with the reader.</summary>
    public static TextReader Open(string path, ReadOptions? options = null)
    {
        Stream file = Input.OpenFile(path);
        try
        {
            return new InputText(Input.Open(file, path, options), file);
        }
        catch (InputException)
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Reads from a stream, which is left open.</summary>
    public static TextReader Open(Stream stream, string name, ReadOptions? options = null) => new InputText(Input.Open(stream, name, options));

    public override int Peek() => HasText() ? _line[_position] : -1;

    public override int Read() => HasText() ? _line[_position++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && HasText())
        {
            int count = Math.Min(buffer.Length - filled, _line.Length - _position);
            _line.AsSpan(_position, count).CopyTo(buffer[filled..]);
            _position += count;
            filled += count;
        }

        return filled;
    }

    protected override void Dispose(bool disposing)
    {
        owned?.Dispose();
        base.Dispose(disposing);
    }

    private bool HasText()
    {
        if (_position == _line.Length && _lines.Next())
        {
            _line = _decoder.Decode(_lines.Current, _lines.Number) + (_lines.IsTerminated ? "\n" : "");
            _position = 0;
        }

        return _position < _line.Length;
    }
}
