using Reheat.Numerics;
using Reheat.Search;
using Reheat.Sets;
using Reheat.Tests.Support;

namespace Reheat.Tests.Sets;

[Trait("Category", "Kernel")]
public class SetSamplerTests
{
    [Theory]
    [InlineData("swap", Weights.Unit)]
    [InlineData("rare", Weights.Unit)]
    [InlineData("weighted swap", Weights.Unit)]
    [InlineData("weighted swap", Weights.PositiveReal)]
    [InlineData("weighting", Weights.Unit)]
    [InlineData("insertion", Weights.Unit)]
    [InlineData("insertion", Weights.PositiveReal)]
    public void A_sampler_keeps_its_sets_valid_and_reaches_the_optimum(string kind, Weights weights)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            Graph input = RandomInputs.Graph(26, 0.3, seed, weights);
            var graph = new ConflictGraph(input.Edges, false, input.VertexWeights);
            ISampler sampler = Create(kind, graph, new((ulong)seed));
            for (int step = 0; step < 40; step++)
            {
                sampler.Step(0.4);
                Assert.True(PlainSets.IsConflictFree(graph, sampler.Current()));
                Assert.Equal(-graph.WeightOf(sampler.Best()), sampler.BestEnergy, 8);
            }

            Assert.True(PlainSets.IsConflictFree(graph, sampler.Best()));
            Assert.Equal(-PlainSets.Optimum(graph), sampler.BestEnergy, 8);
        }
    }

    [Theory]
    [InlineData(70, 0.2, false)]
    [InlineData(512, 0.97, true)]
    [InlineData(1100, 0.01, false)]
    public void Bit_planes_name_the_same_candidates_and_rivals_as_plain_counting(int count, double density, bool complement)
    {
        var graph = new ConflictGraph(WithHub(RandomInputs.Graph(count, density, seed: 1), complement), complement, null);
        var counts = new ConflictCounts(graph.ToMatrix());
        var (members, random, none) = (new SortedSet<int>(), new Random(1), count);
        List<int> left = [none, none];
        for (int move = 0; move < 250; move++)
        {
            int[] RivalsOf(int vertex) => [.. members.Where(member => PlainSets.Conflict(graph, member, vertex))];
            int[] outside = Indices.Where(count, vertex => !members.Contains(vertex));
            int[] candidates = [.. outside.Except(left[^2..]).Where(vertex => RivalsOf(vertex).Length <= 1)];
            Assert.Equal(candidates, Candidates(counts));
            Assert.Equal(members, Enumerable.Range(0, members.Count).Select(rank => (int)counts.Member(rank)));
            Assert.Equal(outside.FirstOrDefault(vertex => RivalsOf(vertex).Length == 0, none), counts.FindFree());

            // The set grows and then shrinks, so that the hub's count passes 32 both ways.
            bool grows = (members.Count == 0 || move < 170) && candidates.Length > 0;
            int entering = grows ? candidates[random.Next(candidates.Length)] : none;
            int leaving = (grows ? RivalsOf(entering) : [.. members]).FirstOrDefault(none);
            Assert.Equal(leaving, counts.RivalOf(entering, otherwise: grows ? none : leaving));
            counts.Mark(entering, leaving, waking: left[^2]);
            counts.Recount(entering, leaving);
            left.Add(leaving);
            members.Remove(leaving);
            members.UnionWith(grows ? [entering] : []);
        }
    }

    [Theory]
    [InlineData(2, 1.0)]
    [InlineData(70, 0.2)]
    [InlineData(600, 0.05)]
    public void Without_heat_the_ranked_losses_pick_the_least_plain_loss(int count, double density)
    {
        var random = new Random(1);
        double[] weights = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(1, 10))];
        var graph = new ConflictGraph(WithHub(RandomInputs.Graph(count, density, seed: 1), complement: false), false, weights);
        var losses = new RankedLosses(graph, graph.ToMatrix(), new(1));
        losses.SetTemperature(0);
        var (members, left) = (new List<int>(), new List<int>());
        double Loss(int vertex) => (2 * weights[vertex] * left.TakeLast(8).Count(other => other == vertex)) + (members.Contains(vertex)
            ? weights[vertex]
            : members.Where(member => PlainSets.Conflict(graph, member, vertex)).Sum(member => weights[member]) - weights[vertex]);

        for (int move = 0; move < 100; move++)
        {
            int vertex = random.Next(count);
            int entering = members.Contains(vertex) ? RankedLosses.None : vertex;
            int[] leaving = [.. members.Where(member => member == vertex || PlainSets.Conflict(graph, member, vertex))];
            Array.ForEach([.. leaving.SkipLast(1)], rival => losses.Exchange(RankedLosses.None, rival));
            int picked = losses.Exchange(entering, leaving.LastOrDefault(RankedLosses.None));

            left.AddRange(leaving);
            members = [.. members.Append(vertex).Except(leaving)];
            Assert.Equal(Enumerable.Range(0, count).Min(Loss), Loss(picked));
        }
    }

    [Fact]
    public void A_set_that_offers_no_swap_is_completed_although_its_vertices_have_just_left()
    {
        var sampler = new SwapSampler(new(new EdgeList().Build(40), complement: false), new int[40], favoursRare: false, new(1));
        sampler.Step(10);
        sampler.ForgetBest();
        Assert.True(sampler.BestEnergy > -40);

        sampler.Step(0.05);

        Assert.Equal(-40, sampler.BestEnergy);
    }

    [Fact]
    public void A_walker_knows_its_size_and_no_vertex_returns_before_its_rest_is_over()
    {
        const int Rest = 5;
        var graph = new ConflictGraph(RandomInputs.Graph(60, 0.3, seed: 1).Edges, false, null);
        var (walker, random, leftAt) = (new SwapWalker(graph.ToMatrix(), members: [], Rest), new Rng(1), new Dictionary<int, int>());
        int[] Members() => Indices.Where(graph.Count, vertex => ((walker.Members[0] >> vertex) & 1) == 1);
        walker.SetTemperature(0.5);
        var waits = new List<int>();
        for (int move = 0; move < 2000; move++)
        {
            int[] before = Members();
            walker.Choose(random.NextBits());
            walker.Evict(move);
            walker.Recount();

            Assert.Equal(Members().Length, walker.Size);
            waits.AddRange(Members().Except(before).Where(leftAt.ContainsKey).Select(vertex => move - leftAt[vertex] - 1));
            Array.ForEach([.. before.Except(Members())], vertex => leftAt[vertex] = move);
        }

        Assert.Equal(Rest, waits.Min());
    }

    [Fact]
    public void The_lazy_minimum_is_the_plain_one()
    {
        var (keys, plain, random) = (new LazyMinimum(300), new long[300], new Random(1));
        for (int change = 0; change < 3000; change++)
        {
            int index = change < plain.Length ? change : random.Next(plain.Length);
            keys.Set(index, plain[index] = (random.Next(50) * 512L) + index);
            keys.Raise(index, 512);
            plain[index] += 512;
            Assert.True(change < plain.Length || Array.IndexOf(plain, plain.Min()) == keys.IndexOfSmallest(511));
        }
    }

    [Fact]
    public void Merging_takes_the_better_side_of_each_piece()
    {
        // Two paths of three. Each set has the ends of one and the middle of the other.
        Graph paths = new GraphBuilder().AddEdge("a", "b").AddEdge("b", "c").AddEdge("d", "e").AddEdge("e", "f").Build();
        int[] state = [1, 0, 1, 0, 1, 0];

        Assert.Equal(1, new ComponentCrossover(new(paths.Edges, false, null)).Improve(state, [0, 1, 0, 1, 0, 1]));
        Assert.Equal([1, 0, 1, 1, 0, 1], state);
    }

    private static ISampler Create(string kind, ConflictGraph graph, Rng random) => kind switch
    {
        "swap" or "rare" => new SwapSampler(graph.ToMatrix(), new int[graph.Count], favoursRare: kind == "rare", random),
        "weighted swap" => new WeightedSwapSampler(graph, graph.ToMatrix(), new int[graph.Count], random),
        "weighting" => new ConflictWeightingSampler(graph.Edges, new int[graph.Count], random),
        _ => new InsertionSampler(graph, new int[graph.Count], random),
    };

    private static IEnumerable<int> Candidates(ConflictCounts counts) => Enumerable.Range(0, counts.GroupCount)
        .SelectMany(rank => Enumerable.Range(0, 8).Select(place => (int)counts.Candidate(rank, place)).Distinct());

    /// <summary>The graph with vertex 0 in conflict with all others.</summary>
    private static Adjacency WithHub(Graph graph, bool complement)
    {
        var edges = new EdgeList();
        for (int vertex = 1; vertex < graph.VertexCount; vertex++)
        {
            edges.Add(vertex, complement ? vertex : 0);
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                edges.Add(vertex, neighbour == 0 ? vertex : neighbour);
            }
        }

        return edges.Build(graph.VertexCount);
    }
}
