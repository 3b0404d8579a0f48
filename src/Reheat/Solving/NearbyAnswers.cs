namespace Reheat.Solving;

/// <summary>
/// Fills the pool with answers one change away from those in it. A chain at low temperature seldom rests on the
/// second best answer, which is often next to the best.
/// </summary>
internal static class NearbyAnswers
{
    // Some tens of milliseconds of scoring.
    private const long WorkLimit = 10_000_000;
    private const int WorkPerAnswer = 200;

    // The time limit is kept to within 5%.
    private const double TimeShare = 1.03;

    public static void AddTo(Run run)
    {
        var expanded = new HashSet<Answer>();
        long triesLeft = WorkLimit / (run.Problem.Size + WorkPerAnswer);
        int[] free = run.Settings.Pins.FreeVariables();
        while (Array.Find(run.Pool.Answers(), expanded.Add) is { } answer)
        {
            foreach (int variable in free)
            {
                for (int shift = 1; shift < run.Problem.ValueCount; shift++)
                {
                    if (--triesLeft < 0 || run.IsPastShare(TimeShare))
                    {
                        return;
                    }

                    int[] values = [.. answer.Encoded];
                    values[variable] = (values[variable] + shift) % run.Problem.ValueCount;
                    if (run.Problem.Score(values, run.Settings.Pins) is { Feasible: true } nearby)
                    {
                        run.Submit(nearby, run.Settings.Chains, run.Seconds);
                    }
                }
            }
        }
    }
}
