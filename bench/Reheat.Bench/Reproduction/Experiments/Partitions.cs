using Reheat.Bench.Output;

namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>The paper's three measures of a partition in three.</summary>
internal sealed class Partitions : IExperiment
{
    public string Name => "partition";

    public string Title => "Balanced partition";

    public void Run(Lab lab)
    {
        Batch batch = lab.Take(DataSet.Walshaw, quick: 5);
        int seeds = lab.Effort.Chains(8, quick: 2);
        lab.Page.Paragraph(
            $"{batch.Scope} Any errors are over seeds. One chain, three parts, and no limit on balance but the paper's penalty. Seeds a graph: {seeds}. "
            + "The paper finds the objective better with reheating on all five of its graphs, by 0.06% to 31%, with cut ratios of 0.025 to 0.1.");
        lab.Page.Table(
            ["Graph", "Objective, plain", .. Pairing.Columns[1..], "Cut ratio", "Balanceness", "Reheats"],
            batch.Subjects.Select(string[] (subject) =>
            {
                Trial[] RunSeeds(bool reheat) => [.. Enumerable.Range(1, seeds).Select(seed => lab.Run(subject, batch.Preset with { Seed = seed, Reheat = reheat }))];
                var runs = new Pairing(RunSeeds(false), RunSeeds(true));
                return
                [
                    PlainText.ForMarkdown(Path.GetFileName(subject.Name).Split('.')[0]),
                    .. runs.Cells(trial => trial.Partition!.Objective, "F0"),
                    Change(runs, measures => measures.CutRatio),
                    Change(runs, measures => measures.Balanceness),
                    $"{runs.Reheated.Average(trial => trial.ChainReheats):F1}",
                ];
            }));
    }

    private static string Change(Pairing runs, Func<PartitionMeasures, double> measure) =>
        $"{runs.Plain.Average(trial => measure(trial.Partition!)):F3} → {runs.Reheated.Average(trial => measure(trial.Partition!)):F3}";
}
