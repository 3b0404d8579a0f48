namespace Reheat.Search;

/// <summary>
/// What the chains of a run are working on together. No chain ever waits for another: it joins whatever is under way.
/// What it finds there depends on the clock, so a run that must be repeatable has no team. Thread-safe.
/// </summary>
internal sealed class Team
{
    private readonly Dictionary<(object Subject, Type Kind), IJointWork> _underWay = [];

    /// <summary>The work of this kind that is under way on a subject, such as a kernel, or else a new one.</summary>
    public T Join<T>(object subject, Func<T> start)
        where T : IJointWork
    {
        lock (_underWay)
        {
            var key = (subject, typeof(T));
            return (T)(_underWay.GetValueOrDefault(key) is { IsOver: false } work ? work : _underWay[key] = start());
        }
    }
}
