namespace Reheat.Search;

/// <summary>A strategy's weight in a portfolio. Strategies get work in proportion to their weights.</summary>
/// <param name="Initial">Its weight at first.</param>
/// <param name="Min">The floor, for as long as it keeps up with the record.</param>
/// <param name="Max">The ceiling.</param>
internal sealed record Weighting(double Initial, double Min, double Max)
{
    private const int SetUpPasses = 20;

    /// <summary>For a strategy that has no rival.</summary>
    public static Weighting Sole { get; } = new(1, 1, 1);

    /// <summary>How far above the record's energy the strategy still keeps up.</summary>
    public double NearMiss { get; init; }

    /// <summary>The least work of getting the strategy started, however small the input is.</summary>
    public long MinSetUpWork { get; init; }

    /// <summary>Whether a turn goes on where the last one ended, so that its result is never worse than that one's.</summary>
    public bool IsSteady { get; init; }

    public long SetUpWork(long passWork) => Math.Max(MinSetUpWork, SetUpPasses * passWork);
}
