using Reheat.Formats.Graphs;
using Reheat.Formats.Quadratic;

namespace Reheat.Formats;

/// <summary>Every reader, by name. A reader's libraries are loaded only when it runs.</summary>
internal static class FileFormats
{
    public static FormatTable<Graph> Graphs { get; } = new("graph", GraphDetection.ByShape, new()
    {
        [FormatNames.Dimacs] = DimacsReader.Read,
        [FormatNames.Metis] = MetisReader.Read,
        [FormatNames.Gset] = GsetReader.Read,
        [FormatNames.Edges] = EdgeTableReader.Read,
        [FormatNames.Csv] = EdgeTableReader.Read,
    });

    public static FormatTable<QuadraticModel> Models { get; } = new("QUBO or Ising", ModelDetection.ByShape, new()
    {
        [FormatNames.BiqMac] = TripleReader.ReadBiqMac,
        [FormatNames.MqLib] = TripleReader.ReadMqLib,
        [FormatNames.OrLibrary] = TripleReader.ReadOrLibrary,
    });
}
