namespace Reheat.Partitioning;

/// <summary>A partitioning problem, or a coarse version of one, as the search sees it.</summary>
/// <param name="Edges">The graph.</param>
/// <param name="VertexWeights">Each vertex's weight.</param>
/// <param name="Pinned">Each vertex's pinned part or <see cref="Pins.Free"/>. Null if none is pinned.</param>
/// <param name="Parts">The number of parts.</param>
/// <param name="MaxPartWeight">The hard limit on a part.</param>
/// <param name="TotalWeight">The weight of all vertices.</param>
internal sealed record PartitionGraph(Adjacency Edges, double[] VertexWeights, int[]? Pinned, int Parts, double MaxPartWeight, double TotalWeight)
{
    public int Count => Edges.VertexCount;

    public double MeanWeight => TotalWeight / Count;

    public static PartitionGraph Of(BalancedPartition problem, Pins pins)
    {
        Graph graph = problem.Graph;
        double[] weights = graph.VertexWeights ?? [.. Enumerable.Repeat(1.0, graph.VertexCount)];
        int[]? pinned = pins.IsEmpty ? null : [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => pins[vertex])];
        return new(graph.Edges, weights, pinned, problem.Parts, problem.MaxPartWeight, problem.TotalVertexWeight);
    }

    public bool IsFree(int vertex) => Pinned is null || Pinned[vertex] == Pins.Free;

    /// <summary>The weight by which parts are over the limit, in all.</summary>
    public double Excess(int[] partOf) => WeighParts(partOf).Sum(weight => Math.Max(0, weight - MaxPartWeight));

    public double[] WeighParts(int[] partOf)
    {
        var weights = new double[Parts];
        for (int vertex = 0; vertex < partOf.Length; vertex++)
        {
            weights[partOf[vertex]] += VertexWeights[vertex];
        }

        return weights;
    }
}
