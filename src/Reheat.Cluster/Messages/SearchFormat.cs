using System.Runtime.InteropServices;

namespace Reheat.Cluster.Messages;

/// <summary>
/// A problem and its options as bytes, which can be sent in parts however large they are. The arrays are copied as they
/// lie in memory, so a worker searches exactly what the client would. Labels stay with the client.
/// </summary>
internal static class SearchFormat
{
    private const int NoArray = -1;

    public static byte[] Write(Problem problem, SolveOptions options)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        try
        {
            writer.Write(Json.Write(options with { Progress = null }));
            writer.Write(options.Trace);
            WriteProblem(writer, problem);
        }
        catch (Exception exception) when (exception is IOException or OverflowException or OutOfMemoryException)
        {
            throw new ClusterException("The instance is too large to send to a cluster, where the limit is 2 GB.");
        }

        return bytes.ToArray();
    }

    public static (Problem Problem, SolveOptions Options) Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        SolveOptions options = Json.Read<SolveOptions>(reader.ReadString()) with { Trace = reader.ReadBoolean() };
        return (ReadProblem(reader), options);
    }

    private static void WriteProblem(BinaryWriter writer, Problem problem)
    {
        writer.Write(problem.GetType().Name);
        switch (problem)
        {
            case SetProblem set:
                WriteGraph(writer, set.Graph);
                break;
            case MaxCut cut:
                WriteGraph(writer, cut.Graph);
                break;
            case BalancedPartition partition:
                WriteGraph(writer, partition.Graph);
                writer.Write(partition.Parts);
                writer.Write(partition.Imbalance);
                break;
            case QuadraticProblem quadratic:
                WriteModel(writer, quadratic.Model);
                break;
            default:
                throw new ClusterException("Only the built-in problems can be solved on a cluster.");
        }
    }

    private static Problem ReadProblem(BinaryReader reader) => reader.ReadString() switch
    {
        nameof(IndependentSet) => new IndependentSet(ReadGraph(reader)),
        nameof(Clique) => new Clique(ReadGraph(reader)),
        nameof(VertexCover) => new VertexCover(ReadGraph(reader)),
        nameof(MaxCut) => new MaxCut(ReadGraph(reader)),
        nameof(BalancedPartition) => new BalancedPartition(ReadGraph(reader), reader.ReadInt32(), reader.ReadDouble()),
        nameof(QuadraticProblem) => new QuadraticProblem(ReadModel(reader)),
        string name => throw new InvalidDataException($"{name} is no built-in problem."),
    };

    private static void WriteGraph(BinaryWriter writer, Graph graph)
    {
        WriteEdges(writer, graph.Edges);
        WriteArray(writer, graph.VertexWeights);
    }

    private static Graph ReadGraph(BinaryReader reader)
    {
        Adjacency edges = ReadEdges(reader);
        return new(edges, Labels.Consecutive(edges.VertexCount, 0), ReadArray<double>(reader));
    }

    private static void WriteModel(BinaryWriter writer, QuadraticModel model)
    {
        WriteEdges(writer, model.Couplings);
        writer.Write((int)model.VariableType);
        writer.Write((int)model.Sense);
        writer.Write(model.Offset);
        WriteArray(writer, model.Linear);
    }

    private static QuadraticModel ReadModel(BinaryReader reader)
    {
        Adjacency couplings = ReadEdges(reader);
        Labels labels = Labels.Consecutive(couplings.VertexCount, 0);
        return new((VariableType)reader.ReadInt32(), (Sense)reader.ReadInt32(), labels, reader.ReadDouble(), ReadArray<double>(reader)!, couplings);
    }

    private static void WriteEdges(BinaryWriter writer, Adjacency edges)
    {
        WriteArray(writer, edges.Starts);
        WriteArray(writer, edges.Targets);
        WriteArray(writer, edges.Weights);
    }

    private static Adjacency ReadEdges(BinaryReader reader) => new(ReadArray<int>(reader)!, ReadArray<int>(reader)!, ReadArray<double>(reader));

    private static void WriteArray<T>(BinaryWriter writer, T[]? array)
        where T : unmanaged
    {
        writer.Write(array?.Length ?? NoArray);
        writer.Write(MemoryMarshal.AsBytes(array.AsSpan()));
    }

    private static T[]? ReadArray<T>(BinaryReader reader)
        where T : unmanaged
    {
        T[]? array = reader.ReadInt32() is not NoArray and int length ? new T[length] : null;
        reader.ReadExactly(MemoryMarshal.AsBytes(array.AsSpan()));
        return array;
    }
}
