using System.CommandLine;
using Reheat.Cli.Display;
using Reheat.Cli.Inputs;
using Reheat.Cli.Running;

namespace Reheat.Cli.Commands;

/// <summary><c>reheat solve</c>: checks everything that can be checked first, and then runs a <see cref="Batch"/>.</summary>
internal sealed class SolveCommand : Subcommand
{
    private readonly Terminal _terminal;
    private readonly Interruption _interruption;
    private readonly ProblemFlags _problem = new();
    private readonly SearchFlags _search = new();
    private readonly Flag _json = new("--json", null, "Print one line of JSON for each input.");
    private readonly Argument<string[]> _inputs = new("input")
    {
        Description = "Files, folders of files, or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    public SolveCommand(Terminal terminal, Interruption interruption)
        : base("solve", "Find the best answer in the time at hand.")
    {
        _terminal = terminal;
        _interruption = interruption;
        Arguments.Add(_problem.Kind);
        Arguments.Add(_inputs);
        _search.AddTo(this);
        AddGroup("Results", _json);
        _problem.AddTo(this);
        _search.AddPaperTo(this);
    }

    protected override int Run(ParseResult line)
    {
        ProblemReader reader = _problem.Read(line, _terminal.OpenInput);
        SolveOptions options = _search.Read(line, reader.Kind);
        var inputs = InputList.Expand(line.GetRequiredValue(_inputs), _terminal);
        List<BatchObserver> observers = [new InputLog(_terminal, inputs.IsBatch)];
        observers.Add(_json.IsGiven(line) ? new JsonPrinter(_terminal, inputs.IsBatch) : inputs.IsBatch ? new BatchTable(_terminal) : new Summary(_terminal, null));
        if (_terminal.ShowsStatus)
        {
            observers.Add(new ProgressLine(_terminal, inputs.Files.Length));
        }

        return new Batch(inputs, new(reader, options), new LocalBackend(), observers).Run(_interruption.Defer());
    }
}
