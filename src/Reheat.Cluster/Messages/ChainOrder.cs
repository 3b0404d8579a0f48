namespace Reheat.Cluster.Messages;

/// <summary>What a chain would read from its run if it were in the client's process. Times are seconds on the run's clock.</summary>
/// <param name="Index">The chain's number.</param>
/// <param name="Now">The time of sending.</param>
/// <param name="Deadline">The end of the chain's share of the time, or infinity.</param>
/// <param name="ImprovedAt">When the best answer of all chains last improved.</param>
/// <param name="Cutoff">Answers with a worse objective than this are not worth sending.</param>
/// <param name="Stop">Why the chain must stop, if it must.</param>
/// <param name="Resend">Whether the last report may have been lost.</param>
[GenerateSerializer]
[Immutable]
internal sealed record ChainOrder(int Index, double Now, double Deadline, double ImprovedAt, double? Cutoff, StopReason? Stop, bool Resend);
