namespace Reheat.Tests.Support;

/// <summary>Square lattices, whose optima are known at any size.</summary>
internal static class Lattices
{
    public static Graph Torus(int side, Func<int, double>? vertexWeight = null, Func<int, int, double>? edgeWeight = null) =>
        Build(side, wraps: true, vertexWeight, edgeWeight);

    public static Graph Grid(int side) => Build(side, wraps: false, null, null);

    private static Graph Build(int side, bool wraps, Func<int, double>? vertexWeight, Func<int, int, double>? edgeWeight)
    {
        var edges = new EdgeList();
        int count = side * side;
        for (int vertex = 0; vertex < count; vertex++)
        {
            int right = vertex - (vertex % side) + ((vertex + 1) % side);
            foreach (int neighbour in new[] { right, (vertex + side) % count }.Where(neighbour => wraps || neighbour > vertex))
            {
                edges.Add(vertex, neighbour, edgeWeight?.Invoke(vertex, neighbour) ?? 1);
            }
        }

        return new(edges.Build(count), Labels.Consecutive(count, 0), vertexWeight is null ? null : [.. Enumerable.Range(0, count).Select(vertexWeight)]);
    }
}
