using System.CommandLine;
using System.Text;
using Reheat.Cli.Display;

namespace Reheat.Cli.Commands;

/// <summary>Help pages. The parser's own has no headings, and leaves a narrow terminal a few letters for each description.</summary>
internal static class Help
{
    private const int WidestPage = 100;
    private const int TermWidth = 29;
    private const int NarrowestTwoColumns = 70;

    /// <summary>The words that lead to a command, such as "reheat generate er".</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    public static string For(Command command, int width)
    {
        width = Math.Min(width, WidestPage);
        string operands = command.Subcommands.Count > 0 ? " <command>" : string.Concat(command.Arguments.Select(argument => $" {Term(argument)}"));
        var page = new StringBuilder();
        page.AppendWrapped("", command.Description!, width).Append('\n');
        page.AppendWrapped("Usage: ", $"{PathOf(command)}{operands} [options]", width);
        Section("Commands", [.. command.Subcommands]);
        Section("Arguments", [.. command.Arguments]);
        foreach (var group in command.Options.GroupBy(option => (option as Flag)?.Group ?? "Options"))
        {
            Section(group.Key, [.. group]);
        }

        if (command is Subcommand { Examples.Length: > 0 } subcommand)
        {
            page.Append("\nExamples:\n").AppendJoin("", subcommand.Examples.Select(example => $"  {example}\n"));
        }

        return page.ToString();

        void Section(string heading, Symbol[] symbols)
        {
            if (symbols.Length > 0)
            {
                page.Append('\n').AppendWrapped("", $"{heading}:", width);
            }

            int column = command.Subcommands.Count == 0 ? TermWidth : TermWidth / 2;
            foreach (Symbol symbol in symbols)
            {
                string term = $"  {Term(symbol)}  ";
                bool beside = width >= NarrowestTwoColumns && term.Length <= column;
                page.Append(beside ? "" : $"{term.TrimEnd()}\n");
                page.AppendWrapped((beside ? term : "").PadRight(width >= NarrowestTwoColumns ? column : 6), symbol.Description!, width);
            }
        }
    }

    private static string Term(Symbol symbol) => symbol switch
    {
        Option { HelpName: { } value } => $"{symbol.Name} {value}",
        Argument argument => $"<{argument.Name}>{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}",
        _ => symbol.Name,
    };
}
