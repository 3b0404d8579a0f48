using Reheat.Formats;
using Reheat.Numerics;

namespace Reheat.Generators;

/// <summary>
/// The paper's random graphs, with vertices labelled from 1. Each takes time linear in its vertices and edges, and
/// throws <see cref="ArgumentException"/> with a message for the user.
/// </summary>
internal static class RandomGraphs
{
    /// <summary>Every pair of n vertices is an edge with probability p.</summary>
    public static Graph ErdosRenyi(int n, double p, ulong seed)
    {
        Require.That(n >= 0, "The number of vertices cannot be negative.");
        Require.That(p is >= 0 and <= 1, "The probability of an edge must be from 0 to 1.");
        RequireRoom(n, p * n * (n - 1.0) / 2);
        var rng = new Rng(seed);
        var edges = new EdgeList();
        int row = 1;
        long column = 0;
        foreach (long gap in Gaps(p, n * (n - 1L) / 2, rng))
        {
            for (column += gap; column >= row; row++)
            {
                column -= row;
            }

            edges.Add(row, (int)column++);
        }

        return Finish(n, edges);
    }

    /// <summary>Starts from a star on m + 1 vertices, as networkx does. Each further vertex joins m others, drawn by degree.</summary>
    public static Graph BarabasiAlbert(int n, int m, ulong seed)
    {
        Require.That(m >= 1 && m < n, "The edges of each new vertex must be at least 1, and fewer than the vertices.");
        RequireRoom(n, (double)m * (n - m));
        var rng = new Rng(seed);
        var edges = new EdgeList();

        // A uniform draw from the ends of all edges so far is a draw by degree.
        var ends = new int[2 * m * (n - m)];
        var lastJoinedBy = new int[n];
        for (int vertex = m; vertex < n; vertex++)
        {
            int known = 2 * edges.Count;
            for (int joined = 0; joined < m;)
            {
                int other = vertex == m ? joined : ends[rng.Next(known)];
                if (lastJoinedBy[other] != vertex)
                {
                    lastJoinedBy[other] = vertex;
                    (ends[2 * edges.Count], ends[(2 * edges.Count) + 1]) = (vertex, other);
                    edges.Add(vertex, other);
                    joined++;
                }
            }
        }

        return Finish(n, edges);
    }

    /// <summary>
    /// Xu and Li's model RB at its phase transition: disjoint cliques, and constraints that each pick two cliques and
    /// join the share <paramref name="tightness"/> of their pairs. No independent set is larger than the number of cliques.
    /// </summary>
    public static Graph ModelRb(int cliques, int cliqueSize, double tightness, ulong seed)
    {
        Require.That(cliques >= 2 && cliqueSize >= 2, "There must be at least 2 cliques of at least 2 vertices.");
        Require.That(tightness is > 0 and <= 1, "The tightness must be above 0 and at most 1.");

        // With a = ln k / ln c and r = -a / ln(1 - p), r·c·ln c is the first of these and p·c^2a the second.
        double constraints = Math.Max(0, Math.Floor((-cliques * Math.Log(cliqueSize) / Math.Log(1 - tightness)) - 1));
        double joined = Math.Floor((tightness * cliqueSize * cliqueSize) + 1e-9);
        constraints = joined == 0 ? 0 : constraints;
        RequireRoom((double)cliques * cliqueSize, (cliques * (cliqueSize - 1.0) * cliqueSize / 2) + (constraints * joined));
        var rng = new Rng(seed);
        var edges = new EdgeList();
        for (int vertex = 0; vertex < cliques * cliqueSize; vertex++)
        {
            for (int other = vertex - (vertex % cliqueSize); other < vertex; other++)
            {
                edges.Add(vertex, other);
            }
        }

        int[] pairs = [.. Enumerable.Range(0, cliqueSize * cliqueSize)];
        for (int constraint = 0; constraint < constraints; constraint++)
        {
            int first = rng.Next(cliques);
            int second = (first + 1 + rng.Next(cliques - 1)) % cliques;
            for (int i = 0; i < joined; i++)
            {
                int drawn = i + rng.Next(pairs.Length - i);
                (pairs[i], pairs[drawn]) = (pairs[drawn], pairs[i]);
                edges.Add((first * cliqueSize) + (pairs[i] / cliqueSize), (second * cliqueSize) + (pairs[i] % cliqueSize));
            }
        }

        return Finish(cliques * cliqueSize, edges);
    }

    /// <summary>The numbers of failures before each success in a run of trials, which are geometric (Batagelj and Brandes, 2005).</summary>
    private static IEnumerable<long> Gaps(double p, long trials, Rng rng)
    {
        // 1 - p loses a tiny p, for which the logarithm is -p anyway.
        double rate = p < 1e-9 ? p : -Math.Log(1 - p);
        while (p > 0 && Math.Floor(rng.NextExponential() / rate) is var gap && gap < trials)
        {
            trials -= (long)gap + 1;
            yield return (long)gap;
        }
    }

    private static void RequireRoom(double vertices, double edges)
    {
        Require.That(
            vertices <= Limits.Vertices && edges <= Limits.Edges,
            $"{vertices:N0} vertices and about {edges:N0} edges are past the limits of {Limits.Vertices:N0} and {Limits.Edges:N0}.");
        Require.That(
            (12 * vertices) + (24 * edges) <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
            $"{vertices:N0} vertices and about {edges:N0} edges are past the limit of the memory at hand.");
    }

    private static Graph Finish(int vertices, EdgeList edges) => new(edges.Build(vertices), Labels.Consecutive(vertices, 1));
}
