using System.CommandLine;

namespace Reheat.Bench.Comparison;

internal sealed class ReportCommand : Command
{
    public ReportCommand()
        : base("report", "Merge the runs of comparisons into one table and plot.")
    {
        var files = new Argument<string[]>("runs") { Description = "The runs.csv files.", Arity = ArgumentArity.OneOrMore };
        var report = new ReportOptions();
        Arguments.Add(files);
        Options.Add(report.Best);
        Options.Add(report.Folder);
        SetAction(parsed => report.Write(parsed, RunFile.Merge(parsed.GetRequiredValue(files)), report.ReadBestKnown(parsed)));
    }
}
