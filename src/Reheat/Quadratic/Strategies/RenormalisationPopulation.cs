using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>A state of a QUBO with its energy. Nobody writes to the array.</summary>
internal sealed record Member(int[] State, double Energy)
{
    public static int ByEnergy(Member first, Member second) => first.Energy.CompareTo(second.Energy);
}

/// <summary>A population that is seeded up to a size, and then lives until one member is left. Thread-safe.</summary>
internal sealed class RenormalisationPopulation(int plannedSeeds) : IJointWork
{
    private readonly List<Member> _members = [];

    /// <summary>How many members it began with. Chains that seed at the same time make it more than was planned.</summary>
    public int Seeds { get; private set; }

    public int MissingSeeds => plannedSeeds - Seeds;

    public bool IsOver { get; private set; }

    /// <summary>The best member that it has had. There is one from the first seed on.</summary>
    public Member? Best { get; private set; }

    public void Seed(List<Member> seeds)
    {
        lock (_members)
        {
            seeds.ForEach(Add);
            Seeds += seeds.Count;
        }
    }

    public void Add(Member member)
    {
        lock (_members)
        {
            _members.Add(member);
            Best = Best is null || member.Energy < Best.Energy ? member : Best;
        }
    }

    /// <summary>Up to so many members at random, the best first, of which the worst leaves. Null if it is the only one.</summary>
    public List<Member>? DrawParents(int count, ref Rng random)
    {
        lock (_members)
        {
            count = Math.Min(count, _members.Count);
            if (count < 2)
            {
                IsOver = true;
                return null;
            }

            for (int drawn = 0; drawn < count; drawn++)
            {
                int other = drawn + random.Next(_members.Count - drawn);
                (_members[drawn], _members[other]) = (_members[other], _members[drawn]);
            }

            List<Member> parents = _members.GetRange(0, count);
            parents.Sort(Member.ByEnergy);
            _members.Remove(parents[^1]);
            return parents;
        }
    }
}
