namespace Reheat.Sets;

internal static class GreedySet
{
    /// <summary>A first independent set in one pass: vertices by falling weight per conflict, each taken if it fits.</summary>
    public static int[] Find(ConflictGraph graph)
    {
        // Sorting into eighths of an octave is exact enough, and linear.
        const int Buckets = 1 << 11;
        int BucketOf(int vertex) => Buckets - 1 - (BitConverter.SingleToInt32Bits((float)(graph.WeightOf(vertex) / (graph.Edges.Degree(vertex) + 1))) >> 20);
        var next = new int[Buckets + 1];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            next[BucketOf(vertex) + 1]++;
        }

        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            next[bucket + 1] += next[bucket];
        }

        var order = new int[graph.Count];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            order[next[BucketOf(vertex)]++] = vertex;
        }

        var values = new int[graph.Count];
        var isBlocked = new bool[graph.Count];
        foreach (int vertex in order)
        {
            if (!isBlocked[vertex])
            {
                values[vertex] = 1;
                foreach (int neighbour in graph.Edges.Neighbours(vertex))
                {
                    isBlocked[neighbour] = true;
                }
            }
        }

        return values;
    }
}
