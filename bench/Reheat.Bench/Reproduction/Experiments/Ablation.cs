using Reheat.Bench.Output;

namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>One chain with and without reheating, while one parameter varies.</summary>
internal sealed class Ablation(string name, string parameter, DataSet set, double[] values, Func<SolveOptions, double, SolveOptions> apply) : IExperiment
{
    public static Ablation FinalTemperature { get; } = new(
        "final-temperature", "Final temperature", DataSet.Rb, [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6], (options, value) => options with { FinalTemperature = value })
    {
        Claim = "The paper finds reheating better at every final temperature, and the plain chain worse at low ones.",
        QuickGraphs = 64,
    };

    public static Ablation ChainLength { get; } = new(
        "chain-length", "Chain length", DataSet.Rb, [1000, 2000, 5000, 10_000, 20_000, 40_000], (options, value) => options with { Steps = (long)value })
    {
        Claim = "The paper finds longer chains better, and reheating better at every length.",
        QuickGraphs = 16,
    };

    public string Name => name;

    public string Title => $"{parameter}: {Method.ToString().ToUpperInvariant()} on {set.Title}";

    private string Claim { get; init; } = "";

    private int QuickGraphs { get; init; }

    private Method Method { get; init; } = Method.Pas;

    public static Ablation WanderingSteps(string name, DataSet set, Method method, int quickGraphs) =>
        new(name, "Wandering threshold N", set, [100, 500, 1000, 5000], (options, value) => options with { WanderingSteps = (int)value })
        {
            Claim = "The paper finds reheating better for every N from 100 to 5,000.",
            QuickGraphs = quickGraphs,
            Method = method,
        };

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(set, QuickGraphs);
        Pairing[] runs = Array.ConvertAll(values, value => batch.RunBoth(apply(batch.Preset with { Method = Method }, value)));
        lab.Page.Paragraph($"{batch.Scope} The figure is the set's size, from one chain. {Claim}");
        lab.Page.Table(
            [parameter, .. Pairing.Columns, "Reheats"],
            values.Zip(runs, string[] (value, pairing) =>
                [$"{value:#,0.######}", .. pairing.Cells(trial => trial.OneChain, "F2"), $"{pairing.Reheated.Average(trial => trial.ChainReheats):F1}"]));

        var plot = new Plot(Title, Plot.Logarithmic(parameter), Plot.Linear("Mean size"));
        plot.Line("reheated", values.Zip(runs.Select(pairing => pairing.Reheated.Average(trial => trial.OneChain))));
        plot.Line("plain", values.Zip(runs.Select(pairing => pairing.Plain.Average(trial => trial.OneChain))));
        lab.Show(name, plot);
    }
}
