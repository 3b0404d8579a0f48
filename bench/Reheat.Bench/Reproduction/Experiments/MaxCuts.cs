namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The paper's table of what reheating adds to the approximation ratio of a cut.</summary>
internal sealed class MaxCuts : IExperiment
{
    private static readonly (int Fewest, int Most, string Gain)[] Published =
        [(16, 20, "0"), (32, 40, "0.000002"), (64, 75, "0"), (128, 150, "0"), (256, 300, "0.0001"), (512, 600, "0.0001"), (1024, 1100, "0.00001")];

    public string Name => "maxcut";

    public string Title => "Max cut";

    public void Run(Lab lab)
    {
        Batch optsicom = lab.Take(DataSet.Optsicom, quick: 10);
        Batch[] ranges = Array.ConvertAll(Published, range => lab.Take(DataSet.Ba(range.Fewest, range.Most), quick: 4));
        lab.Page.Paragraph(
            $"{(ranges[0] with { Set = ranges[0].Set with { Title = "Each BA range" } }).Scope} {optsicom.Scope} The figure is one chain's cut over the best known for Optsicom, and over the better of the two runs for BA.");
        lab.Page.Table(
            ["Set", "Paper's gain", .. Pairing.Columns],
            [.. ranges.Select((batch, range) => Row(batch, Published[range].Gain, null)), Row(optsicom, "0", lab.BestKnownOf(optsicom, "maxcut"))]);
    }

    private static string[] Row(Batch batch, string paperGain, double[]? known)
    {
        Pairing runs = batch.RunBoth(batch.Preset);
        return [batch.Set.Title, paperGain, .. runs.Cells((trial, graph) => trial.Best / (known?[graph] ?? Math.Max(runs.Plain[graph].Best, runs.Reheated[graph].Best)), "F5")];
    }
}
