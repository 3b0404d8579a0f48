namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The paper's table of approximation ratios for clique.</summary>
internal sealed class Cliques : IExperiment
{
    private const int PaperChains = 16;
    private const int ReferenceChains = 4;
    private const int ReferenceSteps = 40_000;

    public string Name => "clique";

    public string Title => "Clique";

    public void Run(Lab lab)
    {
        int chains = lab.Effort.Chains(PaperChains, quick: PaperChains);
        Batch twitter = lab.Take(DataSet.Twitter, quick: 48);
        Batch rb = lab.Take(DataSet.Rb, quick: 16);
        Pairing twitterRuns = twitter.RunBoth(twitter.Preset with { Chains = chains });
        Pairing rbRuns = rb.RunBoth(rb.Preset with { Chains = chains });
        Trial[] longRuns = rb.Run(rb.Preset with { Chains = ReferenceChains, Steps = ReferenceSteps });
        double[] rbBest = [.. longRuns.Select((trial, graph) => Math.Max(trial.Best, Math.Max(rbRuns.Plain[graph].Best, rbRuns.Reheated[graph].Best)))];

        lab.Page.Paragraph(
            $"{twitter.Scope} {rb.Scope} The figure is the clique's size over the optimum. RB's optima are not known: "
            + $"the best of these runs and of {ReferenceChains} chains of {ReferenceSteps:N0} steps stands in, which may flatter the ratios.");
        lab.Page.Table(
            ["Set", "Chains", "Paper, plain → reheated", .. Pairing.Columns],
            [
                .. Rows("Twitter", twitterRuns, lab.BestKnownOf(twitter, "clique"), "0.971 → 0.972", "1.000 → 1.000"),
                .. Rows("RB", rbRuns, rbBest, "0.795 → 0.811", "0.854 → 0.859"),
            ]);

        string[][] Rows(string set, Pairing runs, double[] best, string paperOne, string paperMany) =>
        [
            [set, "1", paperOne, .. runs.Cells((trial, graph) => trial.OneChain / best[graph], "F4")],
            [set, $"{chains}", chains == PaperChains ? paperMany : "–", .. runs.Cells((trial, graph) => trial.Best / best[graph], "F4")],
        ];
    }
}
