namespace Reheat.Cli;

/// <summary>What to tell the user about an exception, and how to exit.</summary>
internal sealed record Failure(string Message, int Code)
{
    /// <summary>The stack trace, where the fault is ours.</summary>
    public string? Details { get; private init; }

    /// <param name="error">What was thrown.</param>
    /// <param name="file">The input that was being worked on, if any.</param>
    public static Failure From(Exception error, string? file = null)
    {
        string place = file is null ? "" : $"{file}: ";
        return error switch
        {
            InputException => new(error.Message, ExitCode.BadInput),

            // The library checks options with plain ArgumentExceptions. The derived kinds mean a bug.
            _ when error is CommandException || error.GetType() == typeof(ArgumentException) => new(place + error.Message, ExitCode.BadInput),
            OutOfMemoryException => new(
                $"{place}ran out of memory, at the limit of {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB; a search needs less with fewer --threads or --solutions",
                ExitCode.BadInput),
            _ => new($"{place}a fault in Reheat itself: {error.Message}", ExitCode.InternalError) { Details = error.ToString() },
        };
    }
}
