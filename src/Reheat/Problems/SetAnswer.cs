using Reheat.Numerics;

namespace Reheat;

/// <summary>A set of vertices. Its objective is their total weight.</summary>
public sealed class SetAnswer : Answer
{
    internal SetAnswer(Problem problem, int[] values, ExactSum weight, string? violation)
        : base(problem, values, weight, violation)
    {
    }

    /// <summary>The vertices in the set, by index, ascending.</summary>
    public IReadOnlyList<int> Selected => field ??= Indices.Where(Encoded.Length, vertex => Encoded[vertex] == 1).AsReadOnly();
}
