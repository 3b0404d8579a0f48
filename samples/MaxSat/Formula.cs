using System.Globalization;

namespace MaxSat;

/// <summary>Literals are variables from 1, negative where negated. A hard clause has no weight.</summary>
internal sealed record Clause(int[] Literals, ulong? Weight)
{
    public static int VariableOf(int literal) => Math.Abs(literal) - 1;

    public int TrueLiterals(ReadOnlySpan<int> values)
    {
        int count = 0;
        foreach (int literal in Literals)
        {
            count += values[VariableOf(literal)] == (literal > 0 ? 1 : 0) ? 1 : 0;
        }

        return count;
    }
}

/// <summary>Weighted clauses, none of which names a variable twice.</summary>
internal sealed record Formula(int Variables, Clause[] Clauses)
{
    /// <summary>Reads both dialects of WCNF: hard clauses start with "h", or weigh at least the last number of "p wcnf variables clauses top".</summary>
    public static Formula Read(string path)
    {
        var clauses = new List<Clause>();
        var (variables, top) = (0, ulong.MaxValue);
        foreach (var (index, line) in File.ReadLines(path).Index())
        {
            try
            {
                switch (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                {
                    case [] or [['c', ..], ..]:
                        break;
                    case ["p", "wcnf", string count, _, .. var rest]:
                        (variables, top) = (Parse<int>(count), rest is [string last] ? Parse<ulong>(last) : top);
                        break;
                    case [string weight, .. var words, "0"] when !words.Contains("0"):
                        int[] literals = [.. words.Select(Parse<int>).Distinct()];
                        variables = literals.Select(Math.Abs).Append(variables).Max();
                        clauses.Add(new(literals, weight == "h" || Parse<ulong>(weight) >= top ? null : Parse<ulong>(weight)));
                        break;
                    default:
                        throw new FormatException("A clause is a weight or h, its literals, and 0.");
                }
            }
            catch (Exception error) when (error is FormatException or OverflowException)
            {
                throw new InvalidDataException($"{path}, line {index + 1}: {error.Message}", error);
            }
        }

        // A clause with a variable and its negation always holds.
        return new(variables, [.. clauses.Where(clause => clause.Literals.DistinctBy(Math.Abs).Count() == clause.Literals.Length)]);
    }

    private static T Parse<T>(string word)
        where T : IParsable<T> => T.Parse(word, CultureInfo.InvariantCulture);
}
