using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reheat.Numerics;

namespace Reheat.Sets;

/// <summary>
/// Finds the heaviest independent set within the union of two (Aggarwal, Orlin and Tai, 1997). The vertices in which
/// they differ form a bipartite graph, so that is a minimum cut. Each newcomer pays its weight to the members that it
/// would evict, up to theirs. Those newcomers enter whose payments can reach no member that is still owed something.
/// The payments are a preflow, found by push and relabel.
/// </summary>
internal sealed class SetCrossover(ConflictGraph graph)
{
    private const int None = -1;
    private const int CutOff = int.MaxValue;

    private readonly VectorArray<Node> _nodes = new(graph.Count);
    private readonly VectorArray<int> _nodeOf = new(graph.Count);
    private readonly VectorArray<int> _found = new(graph.Count + 1);
    private readonly Queue<int> _active = new();

    // An arc's reverse is the other of its pair.
    private Arc[] _arcs = new Arc[256];
    private int _nodeCount;
    private int _arcCount;

    /// <summary>The work of all crossings so far.</summary>
    public long Work { get; private set; }

    /// <summary>Makes <paramref name="set"/> the heaviest within both. Where they tie it follows <paramref name="other"/>.</summary>
    /// <returns>The weight gained.</returns>
    [MethodImpl(Hot.Loop)]
    public double Improve(VertexBits set, VertexBits other)
    {
        (_nodeCount, _arcCount) = (0, 0);
        AddNodes(other, without: set, isMember: false);
        AddNodes(set, without: other, isMember: true);
        for (int reached = Relabel(); _active.Count > 0; reached = Relabel())
        {
            // Local labels lag behind, so they are made exact again after about as much work as that takes.
            for (int left = reached + _active.Count; left > 0 && _active.TryDequeue(out int node); left--)
            {
                Discharge(node);
            }
        }

        double gain = 0;
        foreach (ref Node node in _nodes.Span[.._nodeCount])
        {
            if (node.Distance == CutOff)
            {
                gain += node.Excess;
                set.Flip(node.Vertex);
            }
        }

        return gain;
    }

    [MethodImpl(Hot.Loop)]
    private void AddNodes(VertexBits set, VertexBits without, bool isMember)
    {
        for (int word = 0; word < set.Words.Length; word++)
        {
            for (ulong bits = set.Words[word] & ~without.Words[word]; bits != 0; bits &= bits - 1)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(bits);
                int node = _nodeOf[vertex] = _nodeCount++;
                _nodes[node] = new() { Vertex = vertex, FirstArc = None, Excess = isMember ? -graph.WeightOf(vertex) : graph.WeightOf(vertex) };
                if (isMember)
                {
                    Collect(node, without);
                }
            }
        }

        Work += 2 * set.Words.Length;
    }

    /// <summary>Links a member to the newcomers next to it, and takes what they can pay at once.</summary>
    [MethodImpl(Hot.Inline)]
    private void Collect(int node, VertexBits newcomers)
    {
        var (nodes, rivals) = (_nodes, _found);
        ref Node member = ref nodes[node];
        int rivalCount = 0;
        foreach (int neighbour in graph.Edges.Neighbours(member.Vertex))
        {
            rivals[rivalCount] = neighbour;
            rivalCount += newcomers[neighbour];
        }

        if (_arcCount + (2 * rivalCount) > _arcs.Length)
        {
            Array.Resize(ref _arcs, 2 * (_arcCount + rivalCount));
        }

        for (int i = 0; i < rivalCount; i++)
        {
            int rivalNode = _nodeOf[rivals[i]];
            ref Node rival = ref nodes[rivalNode];
            double paid = double.MinNative(-member.Excess, rival.Excess);
            member.Excess += paid;
            rival.Excess -= paid;
            _arcs[_arcCount] = new(node, rival.FirstArc, double.PositiveInfinity);
            _arcs[_arcCount + 1] = new(rivalNode, member.FirstArc, paid);
            (rival.FirstArc, member.FirstArc) = (_arcCount, _arcCount + 1);
            _arcCount += 2;
        }

        Work += 30 + graph.Edges.Degree(member.Vertex);
    }

    /// <summary>Finds each node's distance to a member that is owed, and queues those with something left to pay, the farthest first.</summary>
    /// <returns>How many nodes are not cut off.</returns>
    [MethodImpl(Hot.Loop)]
    private int Relabel()
    {
        var (nodes, arcs, reached) = (_nodes, _arcs, _found);
        int count = 0;
        for (int node = 0; node < _nodeCount; node++)
        {
            int isOwed = nodes[node].Excess < 0 ? 1 : 0;
            (reached[count], nodes[node].Distance) = (node, (isOwed - 1) & CutOff);
            count += isOwed;
        }

        for (int next = 0; next < count; next++)
        {
            int distance = nodes[reached[next]].Distance + 1;
            for (int arc = nodes[reached[next]].FirstArc; arc != None; arc = arcs[arc].Next)
            {
                int node = reached[count] = arcs[arc].To;
                int isNew = (arcs[arc ^ 1].Room > 0 ? 1 : 0) & (nodes[node].Distance == CutOff ? 1 : 0);
                nodes[node].Distance -= -isNew & (CutOff - distance);
                count += isNew;
            }
        }

        _active.Clear();
        for (int place = count - 1; place >= 0; place--)
        {
            if (nodes[reached[place]].Excess > 0)
            {
                _active.Enqueue(reached[place]);
            }
        }

        Work += (2 * _nodeCount) + (20 * count);
        return count;
    }

    /// <summary>Passes all that a node has left to its nearest neighbours.</summary>
    [MethodImpl(Hot.Inline)]
    private void Discharge(int index)
    {
        var (nodes, arcs) = (_nodes, _arcs);
        ref Node node = ref nodes[index];
        while (node.Excess > 0)
        {
            long nearest = (long)CutOff << 32;
            for (int arc = node.FirstArc; arc != None; arc = arcs[arc].Next)
            {
                long distance = nodes[arcs[arc].To].Distance | (((arcs[arc].Room > 0 ? 1 : 0) - 1) & CutOff);
                nearest = Math.Min(nearest, (distance << 32) + arc);
            }

            Work += 30;
            if (nearest >> 32 == CutOff)
            {
                node.Distance = CutOff;
                return;
            }

            ref Arc way = ref arcs[(int)nearest];
            ref Node next = ref nodes[way.To];
            double amount = double.MinNative(node.Excess, way.Room);
            bool wasActive = next.Excess > 0;
            way.Room -= amount;
            arcs[(int)nearest ^ 1].Room += amount;
            node.Excess -= amount;
            next.Excess += amount;
            node.Distance = next.Distance + 1;
            if (!wasActive && next.Excess > 0)
            {
                _active.Enqueue(way.To);
            }
        }
    }

    /// <summary>A vertex of one set alone. A member's excess is negative while it is owed. The padding makes indexing a shift.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 32)]
    private record struct Node(double Excess, int Vertex, int FirstArc, int Distance);

    private record struct Arc(int To, int Next, double Room);
}
