namespace Reheat.Cluster.Messages;

/// <summary>How a chain stands.</summary>
/// <param name="Answers">The best answers that it has not reported before, as <see cref="AnswerFormat"/> packs them. They carry no score.</param>
/// <param name="FoundAt">When its best answer was found, on the run's clock.</param>
/// <param name="Steps">Its steps so far.</param>
/// <param name="Reheats">Its reheats so far.</param>
/// <param name="Temperature">Its temperature now.</param>
/// <param name="Summary">Its <see cref="Solving.ChainSummary"/> in JSON, once it has ended.</param>
/// <param name="Failure">What it threw, if it did.</param>
[GenerateSerializer]
[Immutable]
internal sealed record ChainReport(
    PackedAnswer[] Answers, double FoundAt, long Steps, long Reheats, double Temperature, string? Summary, ChainFailure? Failure);

[GenerateSerializer]
[Immutable]
internal readonly record struct PackedAnswer(int Chain, byte[] Values);

/// <param name="Message">The exception's message.</param>
/// <param name="IsBadArgument">Whether the options do not suit the problem, which a local run would have said too.</param>
[GenerateSerializer]
[Immutable]
internal sealed record ChainFailure(string Message, bool IsBadArgument);
