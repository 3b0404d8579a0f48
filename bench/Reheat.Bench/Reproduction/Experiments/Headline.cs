namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The result that the paper leads with.</summary>
internal sealed class Headline : IExperiment
{
    public string Name => "headline";

    public string Title => "ReSCO on ER-[700-800]";

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(DataSet.ErSmall, quick: 16);
        int chains = lab.Effort.Chains(32);
        Trial[] trials = batch.Run(batch.Preset with { Chains = chains });
        lab.Page.Paragraph($"{batch.Scope} A chain reheats {trials.Average(trial => trial.ChainReheats):F1} times in the mean.");
        lab.Page.Table(
            ["Chains", "Paper", "Set size", "CPU seconds a graph"],
            [
                ["1", "44.18", $"{Estimate.Of(trials.Select(trial => trial.OneChain)):F2}", $"{trials.Average(trial => trial.ChainSeconds):F2}"],
                [$"{chains}", chains == 32 ? "45.24" : "–", $"{Estimate.Of(trials.Select(trial => trial.Best)):F2}", $"{chains * trials.Average(trial => trial.ChainSeconds):F2}"],
            ]);
    }
}
