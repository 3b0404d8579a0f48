using nietras.SeparatedValues;

namespace Reheat.Bench;

internal static class CsvFile
{
    /// <summary>Reads a table with a header, naming the line of any row that is not valid.</summary>
    public static List<T> Read<T>(string path, string[] columns, SepReader.RowFunc<T> parse)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(path);
        if (columns.Except(reader.Header.ColNames).FirstOrDefault() is { } missing)
        {
            throw new InputException(path, 1, $"there is no column '{missing}'.");
        }

        List<T> rows = [];
        try
        {
            foreach (SepReader.Row row in reader)
            {
                rows.Add(parse(row));
            }
        }
        catch (Exception exception) when (exception is FormatException or InvalidDataException or ArgumentException or OverflowException)
        {
            throw new InputException(path, rows.Count + 2, exception.Message, exception);
        }

        return rows;
    }
}
