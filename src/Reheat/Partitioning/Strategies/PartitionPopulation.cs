using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Partitioning;

/// <summary>Good partitions that differ from one another, to recombine. The chains of a team share them, and each offers its newcomers to its incumbent.</summary>
internal sealed class PartitionPopulation(PartitionGraph graph, Chain chain)
{
    private readonly Members _members = chain.Join(graph, () => new Members());

    public int Count => _members.Count;

    public Cost Add(int[] partOf)
    {
        Member member = Judge(partOf);
        lock (_members)
        {
            _members.Add(member);
        }

        return member.Cost;
    }

    /// <summary>Puts a child in place of the member most like it, among those that are no better.</summary>
    public Cost Replace(int[] partOf)
    {
        Member child = Judge(partOf);
        lock (_members)
        {
            if (_members.Where(member => member.CompareTo(child) >= 0).MinBy(child.DistanceTo) is { } replaced)
            {
                _members[_members.IndexOf(replaced)] = child;
            }
        }

        return child.Cost;
    }

    /// <summary>Drops the worst members.</summary>
    public void ShrinkTo(int count)
    {
        lock (_members)
        {
            while (_members.Count > count)
            {
                _members.Remove(_members.Max()!);
            }
        }
    }

    /// <summary>The winners of two tournaments of two, who may be the same.</summary>
    public (int[] Better, int[] Worse) PickParents(ref Rng random)
    {
        lock (_members)
        {
            var (first, second) = (Pick(ref random), Pick(ref random));
            return first.CompareTo(second) <= 0 ? (first.PartOf, second.PartOf) : (second.PartOf, first.PartOf);
        }
    }

    private Member Pick(ref Rng random)
    {
        var (first, second) = (_members[random.Next(Count)], _members[random.Next(Count)]);
        return first.CompareTo(second) <= 0 ? first : second;
    }

    private Member Judge(int[] partOf)
    {
        Adjacency edges = graph.Edges;
        var cutEdges = new List<int>();
        double cut = 0;
        for (int vertex = 0; vertex < partOf.Length; vertex++)
        {
            for (int position = edges.Starts[vertex]; position < edges.Starts[vertex + 1] && edges.Targets[position] < vertex; position++)
            {
                if (partOf[edges.Targets[position]] != partOf[vertex])
                {
                    cutEdges.Add(position);
                    cut += edges.WeightAt(position);
                }
            }
        }

        var member = new Member(partOf, new(cut, graph.Excess(partOf)), [.. cutEdges]);
        chain.Incumbent.Offer(partOf, member.Cost);
        if (chain.Settings.WantsAlternatives)
        {
            chain.Incumbent.OfferAlternative([.. partOf]);
        }

        return member;
    }

    private sealed class Members : List<Member>, IJointWork
    {
        public bool IsOver => false;
    }

    /// <summary>A partition with the ascending positions of the edges that it cuts. Its violation is the weight over the limit.</summary>
    private sealed record Member(int[] PartOf, Cost Cost, int[] CutEdges) : IComparable<Member>
    {
        public int CompareTo(Member? other) => Cost == other!.Cost ? 0 : Cost.IsBetterThan(other.Cost) ? -1 : 1;

        /// <summary>The number of edges that only one of the two cuts.</summary>
        public int DistanceTo(Member other)
        {
            int shared = 0;
            for (int i = 0, j = 0; i < CutEdges.Length && j < other.CutEdges.Length;)
            {
                var (mine, theirs) = (CutEdges[i], other.CutEdges[j]);
                shared += mine == theirs ? 1 : 0;
                i += mine <= theirs ? 1 : 0;
                j += mine >= theirs ? 1 : 0;
            }

            return CutEdges.Length + other.CutEdges.Length - (2 * shared);
        }
    }
}
