using Reheat.Bench.Output;

namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The best set so far against time, with reheating and without.</summary>
internal sealed class EqualTime : IExperiment
{
    public string Name => "equal-time";

    public string Title => "Equal time";

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(DataSet.ErSmall, quick: 16);
        Pairing traced = batch.RunBoth(batch.Preset with { Trace = true });

        // Tracing costs time, so the clock comes from the same runs without it.
        Pairing timed = batch.RunBoth(batch.Preset);
        var plain = new Curve(traced.Plain, 1000 * timed.Plain.Average(trial => trial.ChainSeconds));
        var reheated = new Curve(traced.Reheated, 1000 * timed.Reheated.Average(trial => trial.ChainSeconds));
        double shorter = Math.Min(plain.Milliseconds, reheated.Milliseconds);

        lab.Page.Paragraph(
            $"{batch.Scope} The figure is minus one chain's best energy so far. Time is the step's number times the mean CPU time of a step, not a clock reading. "
            + "Hot steps cost more than cold ones, so this flatters the plain chain early on: until the first reheat, the two chains are the same. "
            + "In the paper the plain chain leads for the first fifth of the time, and the reheated one after that.");
        lab.Page.Table(
            ["CPU time (ms)", .. Pairing.Columns],
            ((double[])[0.5, 0.75, 1]).Select(share => share * shorter).Select(string[] (time) =>
                [$"{time:F0}", .. Pairing.Cells([.. plain.At(time)], [.. reheated.At(time)], "F2")]));

        double level = Math.Round(plain.At(shorter).Average());
        var plot = new Plot("Best so far at equal time", Plot.Linear("CPU time (ms)", from: 0), Plot.Linear("Mean of the best −energy", level - 4, level + 2));
        plot.Line("reheated", reheated.Points);
        plot.Line("plain", plain.Points);
        lab.Show(Name, plot);
    }

    private sealed record Curve(Trial[] Trials, double Milliseconds)
    {
        public IEnumerable<(double, double)> Points => Enumerable.Range(0, Trial.CoursePoints)
            .Select(point => (Milliseconds * (point + 1) / Trial.CoursePoints, Trials.Average(trial => trial.Course![point])));

        public IEnumerable<double> At(double time) =>
            Trials.Select(trial => trial.Course![Math.Clamp((int)Math.Round(Trial.CoursePoints * time / Milliseconds), 1, Trial.CoursePoints) - 1]);
    }
}
