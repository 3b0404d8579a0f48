using Reheat.Numerics;

namespace Reheat.Partitioning;

/// <summary>Looks for triangles and squares around a sample of the vertices. Only their edges merge when a graph is contracted.</summary>
internal static class ShortCycles
{
    private const int SampledVertices = 256;
    private const int SampledNeighbours = 32;

    // The share of short walks from a vertex that end where another one does. In a square grid it is a quarter.
    private const double RareShare = 0.01;

    public static bool AreRare(Adjacency edges, Rng random)
    {
        var reached = new HashSet<int>();
        var (walks, repeats) = (0, 0);
        for (int sample = 0; sample < SampledVertices; sample++)
        {
            int start = random.Next(edges.VertexCount);
            reached.Clear();
            foreach (int neighbour in SomeNeighbours(edges, start))
            {
                foreach (int end in SomeNeighbours(edges, neighbour))
                {
                    // The walk back to the start stands for the one that ends at the neighbour.
                    repeats += reached.Add(end == start ? neighbour : end) ? 0 : 1;
                    walks++;
                }
            }
        }

        return repeats < RareShare * walks;
    }

    private static ReadOnlySpan<int> SomeNeighbours(Adjacency edges, int vertex) => edges.Neighbours(vertex)[..Math.Min(edges.Degree(vertex), SampledNeighbours)];
}
