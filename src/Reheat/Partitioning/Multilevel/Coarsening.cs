using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Partitioning;

/// <summary>A graph with clusters of its vertices contracted, and the way from one to the other.</summary>
internal sealed class Coarsening
{
    private const int None = -1;

    private readonly int[] _clusterOf;
    private readonly int[] _firstMember;

    /// <summary>Contracts the vertices that have the same label, which is a number below their count. The array is taken over.</summary>
    public Coarsening(PartitionGraph fine, int[] labels)
    {
        var (firstWith, nextMember) = (new int[fine.Count], new int[fine.Count]);
        Array.Fill(firstWith, None);
        for (int vertex = fine.Count - 1; vertex >= 0; vertex--)
        {
            (nextMember[vertex], firstWith[labels[vertex]]) = (firstWith[labels[vertex]], vertex);
        }

        (_firstMember, _clusterOf) = (Array.FindAll(firstWith, first => first != None), labels);
        var weights = new double[_firstMember.Length];
        for (int cluster = 0; cluster < weights.Length; cluster++)
        {
            for (int member = _firstMember[cluster]; member != None; member = nextMember[member])
            {
                weights[_clusterOf[member] = cluster] += fine.VertexWeights[member];
            }
        }

        Coarse = fine with { Edges = Contract(fine.Edges, nextMember), VertexWeights = weights, Pinned = Restrict(fine.Pinned) };
    }

    /// <summary>Its rows are not sorted.</summary>
    public PartitionGraph Coarse { get; }

    /// <summary>Values that are equal within each cluster, by cluster.</summary>
    [return: NotNullIfNotNull(nameof(values))]
    public int[]? Restrict(int[]? values) => values is null ? null : Array.ConvertAll(_firstMember, vertex => values[vertex]);

    public int[] Project(int[] coarseValues) => Array.ConvertAll(_clusterOf, cluster => coarseValues[cluster]);

    [MethodImpl(Hot.Loop)]
    private Adjacency Contract(Adjacency fine, int[] nextMember)
    {
        // The arrays are as long as the fine graph's, but their unused end is never touched and so takes no memory.
        var starts = new int[_firstMember.Length + 1];
        int[] targets = GC.AllocateUninitializedArray<int>(fine.Starts[^1]);
        double[] weights = GC.AllocateUninitializedArray<double>(targets.Length);
        var positionOf = new int[_firstMember.Length];
        Array.Fill(positionOf, -1);
        for (int cluster = 0, length = 0; cluster < _firstMember.Length; starts[++cluster] = length)
        {
            for (int member = _firstMember[cluster]; member != None; member = nextMember[member])
            {
                for (int position = fine.Starts[member]; position < fine.Starts[member + 1]; position++)
                {
                    int target = _clusterOf[fine.Targets[position]];
                    if (positionOf[target] >= starts[cluster])
                    {
                        weights[positionOf[target]] += fine.WeightAt(position);
                    }
                    else if (target != cluster)
                    {
                        (positionOf[target], targets[length], weights[length]) = (length, target, fine.WeightAt(position));
                        length++;
                    }
                }
            }
        }

        return new(starts, targets, weights);
    }
}
