namespace Reheat.Bench;

/// <summary>Best known objectives, from a CSV with the columns file, problem and best.</summary>
internal sealed class BestKnown
{
    private readonly Dictionary<(string Problem, string File), double> _values = [];

    public static BestKnown None { get; } = new();

    public static BestKnown Read(string path)
    {
        var known = new BestKnown();
        var rows = CsvFile.Read(path, ["file", "problem", "best"], row =>
            (Key: (row["problem"].ToString(), row["file"].ToString()), Best: row["best"].Span.IsEmpty ? (double?)null : row["best"].Parse<double>()));
        foreach (var (key, best) in rows.Where(row => row.Best is not null))
        {
            known._values[key] = best!.Value;
        }

        return known;
    }

    /// <summary>The value for an instance, which the file may name with its folder or without.</summary>
    public double? Find(string problem, string instance) =>
        _values.TryGetValue((problem, instance), out double best) || _values.TryGetValue((problem, Path.GetFileName(instance)), out best) ? best : null;
}
