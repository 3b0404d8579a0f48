using Reheat.Search;
using Reheat.Tests.Support;

namespace Reheat.Tests.Search;

public class TeamTests
{
    private static readonly SolveOptions Timed = new() { Threads = 2, Chains = 4, TimeLimit = TimeSpan.FromHours(1) };

    [Fact]
    public void Chains_join_the_work_on_a_subject_until_it_is_over()
    {
        Chain[] chains = Chains(Timed);
        Work first = Join(chains[0], "subject");

        Assert.Same(first, Join(chains[1], "subject"));
        Assert.NotSame(first, Join(chains[1], "another"));

        first.IsOver = true;
        Work second = Join(chains[1], "subject");

        Assert.NotSame(first, second);
        Assert.Same(second, Join(chains[0], "subject"));
    }

    [Fact]
    public void Each_wave_of_chains_is_a_team_of_its_own()
    {
        Work[] joined = Array.ConvertAll(Chains(Timed), chain => Join(chain, "subject"));

        Assert.Equal([0, 0, 2, 2], joined.Select(work => Array.IndexOf(joined, work)));
    }

    [Fact]
    public void Chains_work_alone_when_steps_are_counted()
    {
        Assert.Distinct(Chains(Timed with { Steps = 9 }).Select(chain => Join(chain, "subject")));
    }

    private static Chain[] Chains(SolveOptions options)
    {
        var search = new MadeUpSearch(options);
        return [.. Enumerable.Range(0, 4).Select(index => new Chain(search.Run, search, index, double.PositiveInfinity))];
    }

    private static Work Join(Chain chain, string subject) => chain.Join(subject, () => new Work());

    private sealed class Work : IJointWork
    {
        public bool IsOver { get; set; }
    }
}
