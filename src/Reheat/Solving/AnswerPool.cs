namespace Reheat.Solving;

/// <summary>
/// The best distinct answers so far. Ties go to the earlier chain and then to the smaller values, so the contents do
/// not depend on the order in which threads arrive. Thread-safe.
/// </summary>
internal sealed class AnswerPool(int capacity)
{
    private const int MostImprovements = 2048;

    private readonly Lock _gate = new();
    private readonly List<(Answer Answer, int Chain)> _entries = [];
    private readonly List<Improvement> _improvements = [];

    public Answer? Best { get; private set; }

    /// <summary>When the best objective last improved.</summary>
    public double ImprovedAt { get; private set; }

    /// <returns>Whether the answer is new and among the best.</returns>
    public bool Add(Answer answer, int chain, double foundAt)
    {
        lock (_gate)
        {
            if (Best is null || answer.CompareQuality(Best) < 0)
            {
                RecordImprovement(answer, foundAt);
            }

            int first = FirstNotBetterThan(answer);
            int place = first;
            bool isNew = true;
            for (int i = first; i < _entries.Count && _entries[i].Answer.CompareQuality(answer) == 0; i++)
            {
                int order = _entries[i].Answer.Encoded.AsSpan().SequenceCompareTo(answer.Encoded);
                if (order == 0 && _entries[i].Chain <= chain)
                {
                    return false;
                }

                if (order == 0)
                {
                    _entries.RemoveAt(i);
                    isNew = false;
                    break;
                }

                place += _entries[i].Chain < chain || (_entries[i].Chain == chain && order < 0) ? 1 : 0;
            }

            _entries.Insert(place, (answer, chain));
            if (_entries.Count > capacity)
            {
                _entries.RemoveAt(capacity);
            }

            Best = _entries[0].Answer;
            return isNew && place < capacity;
        }
    }

    /// <summary>The feasible answers, the best first, or else the one nearest to feasible.</summary>
    public Answer[] Answers()
    {
        lock (_gate)
        {
            return [.. _entries.ConvertAll(entry => entry.Answer).Where(answer => answer.Feasible || answer == Best)];
        }
    }

    /// <summary>Every answer with its chain, the best first. Adding them to another pool merges the two.</summary>
    public (Answer Answer, int Chain)[] Entries()
    {
        lock (_gate)
        {
            return [.. _entries];
        }
    }

    /// <summary>Puts off a stall, because a pool in another process improved at this time.</summary>
    public void NoteImprovementElsewhere(double foundAt)
    {
        lock (_gate)
        {
            ImprovedAt = Math.Max(ImprovedAt, foundAt);
        }
    }

    public Improvement[] Improvements()
    {
        lock (_gate)
        {
            return [.. _improvements];
        }
    }

    private int FirstNotBetterThan(Answer answer)
    {
        int low = 0;
        for (int high = _entries.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _entries[middle].Answer.CompareQuality(answer) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void RecordImprovement(Answer answer, double foundAt)
    {
        if (_improvements.Count == MostImprovements)
        {
            int index = 0;
            _improvements.RemoveAll(_ => index++ % 2 == 1);
        }

        ImprovedAt = Math.Max(ImprovedAt, foundAt);
        _improvements.Add(new(ImprovedAt, answer.Objective));
    }
}
