namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>One set's columns in the paper's tables of independent sets and of run times.</summary>
internal sealed class IndependentSets(string name, DataSet set, IndependentSets.Published paper, int quickGraphs) : IExperiment
{
    private const int PaperChains = 32;

    public string Name => name;

    public string Title => $"Independent set on {set.Title}";

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(set, quickGraphs);
        int chains = lab.Effort.Chains(PaperChains);
        Pairing runs = batch.RunBoth(batch.Preset with { Chains = chains });

        // Optima differ far more than the results do, so a subset can be compared only by its distance from them.
        double[] optima = paper.MeanOptimum is null ? new double[batch.Subjects.Length] : lab.BestKnownOf(batch, "mis");
        lab.Page.Paragraph($"{batch.Scope} The figure is the set's size{(paper.MeanOptimum is null ? "" : " minus the optimum")}.");
        List<string[]> rows = [["1", Describe(paper.OneChain), .. runs.Cells((trial, graph) => trial.OneChain - optima[graph], "F2")]];
        if (chains > 1)
        {
            string published = Describe(paper.ManyChains) + (chains == PaperChains ? "" : $" with {PaperChains} chains");
            rows.Add([$"{chains}", published, .. runs.Cells((trial, graph) => trial.Best - optima[graph], "F2")]);
        }

        lab.Page.Table(["Chains", "Paper, plain → reheated", .. Pairing.Columns], rows);
        lab.Page.Table(
            ["Run time", "Paper, on a GPU (min)", $"One core, scaled from a step's time to all {batch.Total} graphs (min)", "µs a step"],
            [
                Time("Plain, 1 chain", paper.Minutes.Plain, runs.Plain, 1),
                Time("Reheated, 1 chain", paper.Minutes.Reheated, runs.Reheated, 1),
                Time($"Plain, {PaperChains} chains", paper.Minutes.ManyPlain, runs.Plain, PaperChains),
            ]);

        string[] Time(string label, double published, Trial[] trials, int count)
        {
            double perStep = trials.Average(trial => trial.ChainSeconds) / batch.Preset.Steps!.Value;
            return [label, $"{published}", $"{perStep * SolveOptions.FromPreset(set.Preset).Steps * count * batch.Total / 60:F1}", $"{perStep * 1e6:F2}"];
        }
    }

    private string Describe((double Plain, double Reheated) sizes) =>
        $"{sizes.Plain - (paper.MeanOptimum ?? 0):F2} → {sizes.Reheated - (paper.MeanOptimum ?? 0):F2}";

    internal sealed record Published(
        (double Plain, double Reheated) OneChain,
        (double Plain, double Reheated) ManyChains,
        (double Plain, double Reheated, double ManyPlain) Minutes,
        double? MeanOptimum = null);
}
