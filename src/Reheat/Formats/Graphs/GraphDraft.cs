using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Formats.Graphs;

/// <summary>Collects the edges that a file lists, within the limits, and says what became of loops and repeats.</summary>
internal sealed class GraphDraft(Input input)
{
    private const int EdgesBetweenChecks = 1 << 18;
    private readonly bool _weighted = !input.Options.IgnoresWeights;

    public EdgeList Edges { get; } = new();

    /// <summary>The edges added so far, with loops and repeats.</summary>
    public long Listed { get; private set; }

    /// <summary>Whether two different weights of one edge are its two directions, to be added up, and not a fault.</summary>
    public bool AddsDirections { get; init; }

    public static InputException Disagreement(Input input, string first, string second, long? line = null) => input.Error(
        $"the edge between {Phrase.Quote(first)} and {Phrase.Quote(second)} is listed with two different weights; "
        + $"list it once, or ignore the weights with --weight-column {ReadOptions.NoWeights}",
        line);

    public static void NoteDropped(Input input, long loops, long repeats)
    {
        if (loops > 0)
        {
            input.Note($"dropped {Phrase.Count(loops, "self loop")}");
        }

        if (repeats > 0)
        {
            input.Note($"merged {Phrase.Count(repeats, "repeated edge")}");
        }
    }

    public static void NoteUnweighted(Input input, long weighted, long all, string things)
    {
        if (weighted > 0 && weighted < all)
        {
            input.Note($"no weight is given for {all - weighted} of the {all} {things}: took it to be 1");
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Add(int from, int to, double weight = 1)
    {
        if (++Listed % EdgesBetweenChecks == 0)
        {
            Limits.CheckSize(input, 0, Listed);
        }

        Edges.Add(from, to, _weighted ? weight : 1);
    }

    public Graph Finish(Labels labels, double[]? vertexWeights = null)
    {
        Limits.CheckSize(input, labels.Count, Listed);
        Adjacency edges = Edges.Build(labels.Count);
        if (AddsDirections && Edges.Disagreement is not null)
        {
            input.Note("the matrix is not symmetric, so an edge weighs the sum of its two entries");
            edges = Edges.Build(labels.Count, RepeatedEdges.Add);
        }

        if (Edges.Disagreement is var (from, to) && input.Options.EdgeWeightsCount)
        {
            throw Disagreement(input, labels[from], labels[to]);
        }

        NoteDropped(input, Edges.Loops, Edges.Repeats);
        return new(edges, labels, vertexWeights);
    }
}
