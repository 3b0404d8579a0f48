namespace Reheat;

/// <summary>An input could not be opened or is not valid. The message is fit to show to a user as it is.</summary>
public sealed class InputException : Exception
{
    internal InputException(string fileName, long? line, string cause, Exception? inner = null)
        : base(line is null ? $"{fileName}: {cause}" : $"{fileName}, line {line}: {cause}", inner)
    {
        FileName = fileName;
        Line = line;
        Cause = cause;
    }

    /// <summary>The path or name that the input was given by.</summary>
    public string FileName { get; }

    /// <summary>The line at fault, counted from 1, or null when no single line is.</summary>
    public long? Line { get; }

    /// <summary>What is wrong, without the name and the line.</summary>
    public string Cause { get; }
}
