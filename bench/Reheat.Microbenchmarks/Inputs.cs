using Reheat.Generators;

namespace Reheat.Microbenchmarks;

/// <summary>Graphs like the paper's. An environment variable may name a file to use in place of each.</summary>
internal static class Inputs
{
    public static Graph Er() => FromFile("REHEAT_ER_FILE") ?? RandomGraphs.ErdosRenyi(750, 0.15, seed: 1);

    public static Graph Satlib() => FromFile("REHEAT_SATLIB_FILE") ?? Random3Sat(variables: 100, clauses: 429);

    public static Graph Cut() => FromFile("REHEAT_CUT_FILE") ?? RandomGraphs.BarabasiAlbert(1000, 4, seed: 1);

    private static Graph? FromFile(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? GraphFile.Read(path) : null;

    /// <summary>A vertex for each literal of each clause, joined to the others of its clause and to its opposites.</summary>
    private static Graph Random3Sat(int variables, int clauses)
    {
        var random = new Random(1);
        int[] literals =
        [
            .. Enumerable.Range(0, clauses)
                .SelectMany(_ => Enumerable.Range(1, variables).OrderBy(_ => random.Next()).Take(3))
                .Select(variable => random.Next(2) == 0 ? variable : -variable),
        ];
        var builder = new GraphBuilder();
        for (int first = 0; first < literals.Length; first++)
        {
            builder.AddVertex($"{first}");
            for (int second = 0; second < first; second++)
            {
                if (first / 3 == second / 3 || literals[first] == -literals[second])
                {
                    builder.AddEdge($"{first}", $"{second}");
                }
            }
        }

        return builder.Build();
    }
}
