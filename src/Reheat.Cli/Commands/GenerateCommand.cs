using System.CommandLine;
using Reheat.Cli.Display;
using Reheat.Cli.Files;
using Reheat.Formats;
using Reheat.Generators;

namespace Reheat.Cli.Commands;

/// <summary><c>reheat generate</c> for one family of random graphs.</summary>
internal sealed class GenerateCommand : Subcommand
{
    private readonly Terminal _terminal;
    private readonly Func<ParseResult, ulong, Graph> _generate;
    private readonly Flag _seed = new("--seed", "N", "The same seed gives the same graph. By default one is drawn and reported.");
    private readonly Flag _output = new("--output", "FILE", "Where to write. The default is standard output.") { Aliases = { "-o" } };
    private readonly Flag _format = new("--format", "NAME", "dimacs, metis, gset or edges. The default is metis for a .graph file, edges for .edges, and else dimacs.");

    private GenerateCommand(Terminal terminal, string name, string description, Flag[] shape, Func<ParseResult, ulong, Graph> generate)
        : base(name, description)
    {
        _terminal = terminal;
        _generate = generate;
        AddGroup("The graph", [.. shape, _seed]);
        AddGroup("The file", _output, _format);
    }

    public static Command Families(Terminal terminal) =>
        new("generate", "Write a random graph.") { ErdosRenyi(terminal), BarabasiAlbert(terminal), ModelRb(terminal) };

    protected override int Run(ParseResult line)
    {
        long seed = _seed.WholeNumber(line) ?? Random.Shared.Next();
        string path = _output.Text(line) ?? Outputs.StandardOutput;
        string format = _format.Choice(line, [.. FormatNames.Writable]) is { } named ? FormatNames.Writable[named] : Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".graph" or ".metis" => FormatNames.Metis,
            ".gset" => FormatNames.Gset,
            ".edges" or ".edgelist" => FormatNames.Edges,
            _ => FormatNames.Dimacs,
        };
        OutputFile file = new Outputs(_terminal).Claim(_output.Name, path);
        Graph graph = _generate(line, (ulong)seed);
        file.Replace(stream => GraphWriter.Write(graph, stream, format));
        _terminal.Say($"{Words.Count(graph.VertexCount, "vertex", "vertices")} and {Words.Count(graph.EdgeCount, "edge")} as {format}, from seed {seed}");
        if (format == FormatNames.Edges && Enumerable.Range(0, graph.VertexCount).Count(vertex => graph.Edges.Degree(vertex) == 0) is > 0 and int alone)
        {
            _terminal.Say($"an edge list has no room for the {Words.Count(alone, "vertex", "vertices")} without edges");
        }

        return ExitCode.Success;
    }

    private static Flag Vertices() => new("--vertices", "N", "The number of vertices.");

    private static int Needed(Flag flag, ParseResult line) => flag.Count(line) ?? throw flag.Missing();

    private static GenerateCommand ErdosRenyi(Terminal terminal)
    {
        Flag vertices = Vertices();
        var probability = new Flag("--probability", "P", "The chance that a pair of vertices is an edge.");
        var degree = new Flag("--degree", "D", "The mean degree, in place of --probability.");
        return new(terminal, "er", "An Erdős–Rényi graph: each pair is an edge by chance.", [vertices, probability, degree], (line, seed) =>
        {
            int count = Needed(vertices, line);
            double chance = (probability.Number(line), degree.Number(line)) switch
            {
                ({ } given, null) => given,
                (null, { } mean) => mean >= 0 && mean <= count - 1 ? mean / Math.Max(1, count - 1) : throw new CommandException("--degree must be from 0 to one less than --vertices"),
                _ => throw new CommandException("give either --probability or --degree"),
            };
            return RandomGraphs.ErdosRenyi(count, chance, seed);
        })
        {
            Examples = ["reheat generate er --vertices 750 --probability 0.15 --seed 1 --output er.mis"],
        };
    }

    private static GenerateCommand BarabasiAlbert(Terminal terminal)
    {
        Flag vertices = Vertices();
        var attach = new Flag("--attach", "M", "The edges that each new vertex brings. The default is 4.");
        return new(
            terminal,
            "ba",
            "A Barabási–Albert graph, whose degrees follow a power law.",
            [vertices, attach],
            (line, seed) => RandomGraphs.BarabasiAlbert(Needed(vertices, line), attach.Count(line) ?? 4, seed))
        {
            Examples = ["reheat generate ba --vertices 1000 | reheat solve maxcut -"],
        };
    }

    private static GenerateCommand ModelRb(Terminal terminal)
    {
        var cliques = new Flag("--cliques", "N", "The number of disjoint cliques, which no independent set can exceed.");
        var size = new Flag("--clique-size", "K", "The vertices of each clique.");
        var tightness = new Flag("--tightness", "P", "The share of two cliques' pairs that a constraint joins. The default is 0.25.");
        return new(
            terminal,
            "rb",
            "A graph of Xu and Li's model RB, with hard independent sets.",
            [cliques, size, tightness],
            (line, seed) => RandomGraphs.ModelRb(Needed(cliques, line), Needed(size, line), tightness.Number(line) ?? 0.25, seed))
        {
            Examples = ["reheat generate rb --cliques 30 --clique-size 15 --output rb.mis"],
        };
    }
}
