using Reheat.Formats;

namespace Reheat;

/// <summary>
/// Reads graphs: DIMACS, METIS, Gset, edge lists, CSV, networkx's JSON and pickles, GraphML, matrices and CNF
/// formulas, gzipped or not. Self loops are dropped, and an edge that is listed twice is one edge.
/// </summary>
public static class GraphFile
{
    /// <summary>Reads the graph in a file.</summary>
    /// <exception cref="InputException">The file cannot be read, is not valid, or needs an option to settle what it means.</exception>
    public static Graph Read(string path, ReadOptions? options = null) => Load(path, options).Graph;

    /// <summary>Reads the graph in a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What messages call the input. Its extension, if any, helps to find the format.</param>
    /// <param name="options">Settles what the content cannot tell.</param>
    /// <exception cref="InputException">The stream cannot be read, is not valid, or needs an option to settle what it means.</exception>
    public static Graph Read(Stream stream, string name, ReadOptions? options = null) => Load(stream, name, options).Graph;

    internal static (Graph Graph, string Format) Load(string path, ReadOptions? options = null)
    {
        using Stream stream = Input.OpenFile(path);
        return Load(stream, path, options);
    }

    internal static (Graph Graph, string Format) Load(Stream stream, string name, ReadOptions? options = null) =>
        FileFormats.Graphs.Read(stream, name, options);
}
