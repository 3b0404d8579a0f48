namespace Reheat.Search;

/// <summary>Something that several chains can work on at once, such as a population. It must be thread-safe.</summary>
internal interface IJointWork
{
    /// <summary>Whether it is too late for another chain to join.</summary>
    bool IsOver { get; }
}
