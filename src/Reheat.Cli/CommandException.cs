namespace Reheat.Cli;

/// <summary>The command cannot do what was asked. The message is fit to show to a user as it is.</summary>
internal sealed class CommandException(string message) : Exception(message);
