namespace Reheat;

/// <summary>Builds a <see cref="Graph"/> from labelled vertices, which are numbered in the order they first appear.</summary>
public sealed class GraphBuilder
{
    private readonly LabelIndex _vertices = new();
    private readonly Dictionary<int, double> _vertexWeights = [];
    private readonly EdgeList _edges = new();

    /// <summary>Adds a vertex, or sets the weight of one that exists.</summary>
    /// <returns>This builder.</returns>
    public GraphBuilder AddVertex(string label, double weight = 1)
    {
        Require.Finite(weight);
        _vertexWeights[_vertices[label]] = weight;
        return this;
    }

    /// <summary>Adds an edge and any end that is new. A self loop is dropped, and a repeated edge is one edge.</summary>
    /// <returns>This builder.</returns>
    public GraphBuilder AddEdge(string first, string second, double weight = 1)
    {
        Require.Finite(weight);
        _edges.Add(_vertices[first], _vertices[second], weight);
        return this;
    }

    /// <summary>Creates the graph. The builder can be used further.</summary>
    /// <exception cref="InvalidOperationException">An edge was added with two different weights.</exception>
    public Graph Build()
    {
        Labels labels = _vertices.ToLabels();
        Adjacency edges = _edges.Build(labels.Count);
        if (_edges.Disagreement is var (from, to))
        {
            throw new InvalidOperationException($"The edge between {labels[from]} and {labels[to]} was added with two different weights.");
        }

        return new(edges, labels, [.. Enumerable.Range(0, labels.Count).Select(vertex => _vertexWeights.GetValueOrDefault(vertex, 1))]);
    }
}
