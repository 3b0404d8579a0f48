using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Formats.Quadratic;

/// <summary>What a format means by a term that is listed again, with its variables in either order.</summary>
internal enum RepeatedTerms
{
    Add,

    /// <summary>It is the same entry of a symmetric matrix, and must have the same value.</summary>
    Mirror,

    Refuse,
}

/// <summary>Collects the terms that a file lists, within the limits. A variable paired with itself has a linear term.</summary>
internal sealed class ModelDraft(Input input, RepeatedTerms repeats)
{
    private const int TermsBetweenChecks = 1 << 18;
    private readonly EdgeList _couplings = new();
    private readonly List<(int Variable, double Value)> _linear = [];

    /// <summary>The terms added so far.</summary>
    public long Listed { get; private set; }

    public double Offset { get; set; }

    /// <summary>The number of terms that <see cref="Finish"/> found to be repeats.</summary>
    public long Repeats { get; private set; }

    [MethodImpl(Hot.Inline)]
    public void Add(int first, int second, double value)
    {
        if (++Listed % TermsBetweenChecks == 0)
        {
            Limits.CheckSize(input, 0, Listed);
        }

        if (first == second)
        {
            _linear.Add((first, value));
        }
        else
        {
            _couplings.Add(first, second, value);
        }
    }

    /// <param name="type">The variables' type.</param>
    /// <param name="sense">The format's sense.</param>
    /// <param name="labels">The variables' labels.</param>
    /// <param name="places">Where each variable that was added stands among the labels, or null if it stands at its own index.</param>
    public QuadraticModel Finish(VariableType type, Sense sense, Labels labels, int[]? places = null)
    {
        Limits.CheckSize(input, labels.Count, Listed);
        double[] linear = SumLinear(labels, places);
        _couplings.Renumber(places);
        Adjacency couplings = _couplings.Build(labels.Count, repeats == RepeatedTerms.Add ? RepeatedEdges.Add : RepeatedEdges.KeepFirst);
        Repeats += _couplings.Repeats;
        if (_couplings.Disagreement is var (first, second))
        {
            throw Disagreement(labels[first], labels[second]);
        }

        if (Repeats > 0 && repeats != RepeatedTerms.Add)
        {
            input.Note(repeats == RepeatedTerms.Mirror
                ? $"counted once {Phrase.Count(Repeats, "term")} that the file lists twice, as the matrix is symmetric"
                : throw input.Error($"the file repeats {Phrase.Count(Repeats, "term")}, which this format does not allow"));
        }

        return new(type, sense, labels, Offset, linear, couplings);
    }

    private double[] SumLinear(Labels labels, int[]? places)
    {
        var linear = new double[labels.Count];
        var seen = new bool[labels.Count];
        foreach ((int added, double value) in _linear)
        {
            int variable = places?[added] ?? added;
            if (!seen[variable] || repeats == RepeatedTerms.Add)
            {
                linear[variable] += value;
            }
            else if (linear[variable] != value)
            {
                throw Disagreement(labels[variable], labels[variable]);
            }

            Repeats += seen[variable] ? 1 : 0;
            seen[variable] = true;
        }

        return linear;
    }

    private InputException Disagreement(string first, string second) =>
        input.Error($"the entry ({first}, {second}) is listed with two different values, but this format lists each pair once");
}
