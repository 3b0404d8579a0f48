using System.CommandLine;
using System.Globalization;

namespace Reheat.Bench;

internal static class CommaList
{
    /// <summary>An option whose value is a list with commas, so that it cannot swallow the file names after it.</summary>
    public static Option<T[]> Option<T>(string name, string description, params T[] defaults)
        where T : IParsable<T> => new(name)
        {
            Description = description,
            HelpName = "a,b,...",
            Arity = ArgumentArity.ExactlyOne,
            DefaultValueFactory = _ => defaults,
            CustomParser = result =>
            {
                List<T> values = [];
                foreach (string text in result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries))
                {
                    if (T.TryParse(text, CultureInfo.InvariantCulture, out T? value))
                    {
                        values.Add(value);
                    }
                    else
                    {
                        result.AddError($"'{text}' is not a valid value for {name}.");
                    }
                }

                return [.. values.Distinct()];
            },
        };
}
