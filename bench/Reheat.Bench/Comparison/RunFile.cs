using nietras.SeparatedValues;
using Reheat.Bench.Output;

namespace Reheat.Bench.Comparison;

/// <summary>The CSV of raw runs. It only grows, so an interrupted comparison loses one run at most.</summary>
internal static class RunFile
{
    private static readonly string[] Columns = ["problem", "instance", "solver", "budget", "threads", "seed", "sense", "status", "objective", "seconds", "note"];

    /// <summary>The runs in several files. Of a run that was made more than once, the last counts.</summary>
    public static List<RunRecord> Merge(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => CsvFile.Read(path, Columns, Parse)).GroupBy(run => run.Key, (_, repeats) => repeats.Last())];

    public static void Append(string path, RunRecord run)
    {
        bool isNew = !File.Exists(path);
        using StreamWriter text = File.AppendText(path);
        using SepWriter writer = Sep.New(',').Writer(options => options with { WriteHeader = isNew, Escape = true }).To(text);
        using SepWriter.Row row = writer.NewRow();
        var (problem, instance, solver, budget) = run.Key;
        string[] cells =
        [
            problem, PlainText.ForCsv(instance), PlainText.ForCsv(solver), $"{budget.Seconds}", $"{budget.Threads}", $"{budget.Seed}",
            $"{run.Sense}", $"{run.Status}", $"{run.Objective}", $"{run.Seconds:0.######}", PlainText.ForCsv(PlainText.OneLine(run.Note)),
        ];
        row[Columns].Set(cells);
    }

    private static RunRecord Parse(SepReader.Row row)
    {
        var budget = new Budget(row["budget"].Parse<double>(), row["threads"].Parse<int>(), row["seed"].Parse<int>());
        RunStatus status = Enum.Parse<RunStatus>(row["status"].Span, ignoreCase: true);
        return new(
            new(row["problem"].ToString(), PlainText.FromCsv(row["instance"].ToString()), PlainText.FromCsv(row["solver"].ToString()), budget),
            Enum.Parse<Sense>(row["sense"].Span, ignoreCase: true),
            status,
            status == RunStatus.Failed ? null : row["objective"].Parse<double>(),
            row["seconds"].Parse<double>(),
            PlainText.FromCsv(row["note"].ToString()));
    }
}
