namespace Reheat.Formats.Text;

/// <summary>Cuts an input into lines of bytes, which may end in LF, CR LF or CR. A Markdown code fence around it reads as blank lines.</summary>
internal sealed class LineReader(Input input)
{
    private readonly bool _fenced = input.Head.StartsWith(Fence);
    private int _next;
    private int _filled;
    private bool _drained;

    public static ReadOnlySpan<byte> Fence => "```"u8;

    /// <summary>Holds the current line from <see cref="Start"/> to <see cref="End"/>, until the next is read.</summary>
    public byte[] Buffer { get; private set; } = GC.AllocateUninitializedArray<byte>(1 << 16);

    public int Start { get; private set; }

    public int End { get; private set; }

    public ReadOnlySpan<byte> Current => Buffer.AsSpan(Start, End - Start);

    /// <summary>The current line's number, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the current line has a line end. A file that is cut short seldom does.</summary>
    public bool IsTerminated => _next > End;

    public bool Next()
    {
        int searched = 0;
        while (true)
        {
            int found = Buffer.AsSpan((_next + searched).._filled).IndexOfAny((byte)'\n', (byte)'\r');
            int end = found < 0 ? _filled : _next + searched + found;

            // The byte after the line end is needed too, to tell CR from CR LF.
            if (end + 1 < _filled || _drained)
            {
                if (_next == _filled)
                {
                    return false;
                }

                (Start, End) = (_next, _fenced && Buffer.AsSpan(_next..end).StartsWith(Fence) ? _next : end);
                _next = end + 1 < _filled && Buffer[end] == '\r' && Buffer[end + 1] == '\n' ? end + 2 : Math.Min(end + 1, _filled);
                Number++;
                return true;
            }

            searched = end - _next;
            Refill();
        }
    }

    private void Refill()
    {
        int kept = _filled - _next;
        byte[] buffer = Buffer;
        if (kept == buffer.Length)
        {
            buffer = kept < Limits.LineBytes
                ? GC.AllocateUninitializedArray<byte>(2 * kept)
                : throw input.Refusal($"the line is past the limit of {Limits.LineBytes >> 20} MB", Number + 1);
        }

        if (_next > 0 || buffer != Buffer)
        {
            Buffer.AsSpan(_next, kept).CopyTo(buffer);
        }

        int count = input.Bytes.Read(buffer.AsSpan(kept));
        (Buffer, _next, _filled, _drained) = (buffer, 0, kept + count, count == 0);
    }
}
