using System.Diagnostics;
using Reheat.Cli.Running;

namespace Reheat.Cli.Display;

/// <summary>One line of live progress. A narrow terminal gets shorter words, and then fewer facts.</summary>
internal sealed class ProgressLine(Terminal terminal, int inputs) : BatchObserver
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public override void Tick(IReadOnlyList<Job> running, int done)
    {
        if ((running.FirstOrDefault(other => other.Progress is not null) ?? (running is [var first, ..] ? first : null)) is not { } job)
        {
            return;
        }

        int width = terminal.MeasureWidth() - 1;
        string line = string.Join("   ", Facts(job, done, brief: false));
        for (List<string> facts = [.. Facts(job, done, brief: true)]; line.Length > width && facts.Count > 0; facts.RemoveAt(facts.Count - 1))
        {
            line = string.Join("  ", facts);
        }

        terminal.ShowStatus(line[..Math.Clamp(width, 0, line.Length)]);
    }

    public override void Close(int unsolved) => terminal.ClearStatus();

    /// <summary>The most useful first.</summary>
    private IEnumerable<string> Facts(Job job, int done, bool brief)
    {
        if (inputs > 1)
        {
            yield return brief ? $"{done}/{inputs}" : $"{done} of {inputs} done";
        }

        if (job.Progress is not { } progress)
        {
            yield return job.Instance is null ? "reading" : "preparing";
            yield return Clock(_clock.Elapsed);
            yield break;
        }

        TimeSpan? left = inputs == 1 ? progress.Remaining : done > 0 ? _clock.Elapsed * (inputs - done) / done : null;
        yield return progress.Best.Feasible ? $"best {Words.Objective(progress.Best)}" : "none feasible yet";
        yield return left is { } time ? $"{Clock(time)} left" : $"{Clock(_clock.Elapsed)} so far";
        yield return brief ? $"T {Words.Number(progress.Temperature, 2)}" : $"temperature {Words.Number(progress.Temperature, 3)}";
        yield return brief ? $"R {progress.Reheats}" : Words.Count(progress.Reheats, "reheat");
    }

    private static string Clock(TimeSpan time) => time.TotalSeconds < 60 ? $"{time.TotalSeconds:0.0} s" : Words.Time(time);
}
