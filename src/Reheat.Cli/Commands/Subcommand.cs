using System.CommandLine;

namespace Reheat.Cli.Commands;

/// <summary>A command that does something, with what its help needs.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(string name, string description)
        : base(name, description) => SetAction(Run);

    /// <summary>Command lines that help ends with.</summary>
    public string[] Examples { get; protected init; } = [];

    /// <summary>Adds flags, which help lists under the heading.</summary>
    public void AddGroup(string heading, params Flag[] flags)
    {
        foreach (Flag flag in flags)
        {
            flag.Group = heading;
            Options.Add(flag);
        }
    }

    /// <returns>The <see cref="ExitCode"/>.</returns>
    protected abstract int Run(ParseResult line);
}
