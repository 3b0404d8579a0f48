using Reheat.Numerics;

namespace Reheat.Partitioning;

/// <summary>A first partition: the parts are grown one after the other, each by the vertex that is most surrounded by it.</summary>
internal static class RegionGrowing
{
    // Priorities vary by this share, so that a part does not grow in the same shape from the same seed.
    private const double PriorityNoise = 0.3;

    public static int[] Grow(PartitionGraph graph, Rng random)
    {
        Adjacency edges = graph.Edges;
        int[] partOf = [.. graph.Pinned ?? Enumerable.Repeat(Pins.Free, graph.Count)];
        ILookup<int, int> pinned = Indices.Where(graph.Count, vertex => !graph.IsFree(vertex)).ToLookup(vertex => partOf[vertex]);
        double weightLeft = graph.TotalWeight;

        // A new part starts next to the last one if it can, so that no scraps are left between them.
        var seeds = new Stack<int>(random.Permutation(graph.Count));
        var frontier = new PriorityQueue<int, double>();
        var links = new (int Part, double Weight)[graph.Count];
        int part = 0;
        double weight;
        for (; part < graph.Parts; part++, weightLeft -= weight)
        {
            weight = 0;
            frontier.Clear();
            foreach (int vertex in pinned[part])
            {
                Add(vertex);
            }

            double share = part == graph.Parts - 1 ? double.PositiveInfinity : weightLeft / (graph.Parts - part);
            while (frontier.TryDequeue(out int vertex, out _) || seeds.TryPop(out vertex))
            {
                if (partOf[vertex] == Pins.Free && weight > 0 && weight + (graph.VertexWeights[vertex] / 2) > share)
                {
                    seeds.Push(vertex);
                    break;
                }

                if (partOf[vertex] == Pins.Free)
                {
                    Add(vertex);
                }
            }
        }

        return partOf;

        void Add(int vertex)
        {
            partOf[vertex] = part;
            weight += graph.VertexWeights[vertex];
            for (int position = edges.Starts[vertex]; position < edges.Starts[vertex + 1]; position++)
            {
                int neighbour = edges.Targets[position];
                if (partOf[neighbour] == Pins.Free)
                {
                    links[neighbour] = (part, edges.WeightAt(position) + (links[neighbour].Part == part ? links[neighbour].Weight : 0));
                    frontier.Enqueue(neighbour, -links[neighbour].Weight * (1 + (PriorityNoise * random.NextDouble())) / edges.Degree(neighbour));
                }
            }
        }
    }
}
