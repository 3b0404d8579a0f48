namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The paper's claim that reheating helps every gradient-based sampler.</summary>
internal sealed class ThreeSamplers : IExperiment
{
    private static readonly (Method Method, string Paper)[] Published =
        [(Method.Pas, "43.37 → 44.18"), (Method.Dmala, "42.92 → 43.58"), (Method.Dlmc, "42.94 → 43.64")];

    public string Name => "samplers";

    public string Title => "Three samplers";

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(DataSet.ErSmall, quick: 16);
        lab.Page.Paragraph($"{batch.Scope} The figure is the set's size, from one chain.");
        lab.Page.Table(
            ["Sampler", "Paper, plain → reheated", .. Pairing.Columns],
            Published.Select(string[] (row) =>
                [row.Method.ToString().ToUpperInvariant(), row.Paper, .. batch.RunBoth(batch.Preset with { Method = row.Method }).Cells(trial => trial.OneChain, "F2")]));
    }
}
