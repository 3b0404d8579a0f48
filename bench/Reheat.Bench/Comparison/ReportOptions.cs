using System.CommandLine;
using Reheat.Bench.Comparison.Reports;

namespace Reheat.Bench.Comparison;

/// <summary>The options and the last step that <c>compare</c> and <c>report</c> share.</summary>
internal sealed class ReportOptions
{
    public Option<string> Best { get; } = new("--best") { Description = "A CSV of best known objectives, with the columns file, problem and best." };

    public Option<string> Folder { get; } = new("--out") { Description = "The folder for the results.", DefaultValueFactory = _ => "artifacts/compare" };

    public BestKnown ReadBestKnown(ParseResult parsed) => parsed.GetValue(Best) is { } path ? BestKnown.Read(path) : BestKnown.None;

    public string CreateFolder(ParseResult parsed) => Directory.CreateDirectory(parsed.GetRequiredValue(Folder)).FullName;

    public void Write(ParseResult parsed, List<RunRecord> runs, BestKnown best)
    {
        var standings = new Standings(runs, best);
        var report = new ComparisonReport(standings);
        string folder = CreateFolder(parsed);
        string page = report.ToMarkdown();
        File.WriteAllText(Path.Combine(folder, "table.md"), page);
        report.ToPlot().Save(Path.Combine(folder, "quality.svg"));
        Console.Write(page);
    }
}
