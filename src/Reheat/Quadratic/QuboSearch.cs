using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>
/// The default method on the kernel of a QUBO. Simulated bifurcation leads on a cut or a spin glass, and renormalisation
/// takes over on a lattice. Metropolis cycles and tabu search lead on a model with penalties.
/// </summary>
/// <param name="qubo">The kernel.</param>
/// <param name="presolve">The way back from it.</param>
/// <param name="found">States that presolve came across, the best first.</param>
internal sealed class QuboSearch(Qubo qubo, PresolveChain presolve, int[][] found) : ISearch
{
    // Laying a large model out for the samplers cannot be interrupted.
    private const long LargeInput = 200_000;
    private const int LayoutPasses = 6;

    // Replicas of more variables than this outgrow the cache. With time for few passes, one that pays only for its flips then gets further.
    private const int MaxCachedVariables = 50_000;
    private const int MinBifurcationPasses = 2000;

    // Fields whose mean is this many times their deviation come from penalties. A cut's have no mean at all.
    private const double MinPenaltyBias = 1.5;
    private const int SampledVariables = 256;

    // With a higher mean degree, what parents agree on is all connected, and no cluster is left to turn.
    private const int MaxRenormalisedDegree = 32;

    // Each flip of tabu search scans all variables, and its list needs some to be free.
    private const int MaxTabuVariables = QuboSamplers.LargestMatrix;
    private const int MinTabuVariables = 2 * TabuList<int>.LongestBar;

    // Its temperature, as a ratio to the typical rise from one local optimum to the next.
    private const double TabuRatio = 0.12;

    // A strategy within this many deviations of a field from the record still keeps up with it.
    private const double NearMissDeviations = 1;

    // Compiling a rival takes some milliseconds, in which the leader would get far.
    private const long SetUpWork = 15_000_000;

    private static readonly Weighting Leader = new(Initial: 1, Min: 0.4, Max: 1);

    // It takes nine tenths of the time where it sets the records.
    private static readonly Weighting Renormalisation = new(Initial: 0.5, Min: 0.2, Max: 4) { MinSetUpWork = SetUpWork / 2 };

    // While both find the same, Metropolis cycles get four fifths of the time. Tabu search gets nearly all of it when it is ahead.
    private static readonly Weighting Tabu = new(Initial: 0.3, Min: 0.1, Max: 8);

    // A strategy that the model does not seem to be for. It gets little time unless it matches or sets the record.
    private static readonly Weighting Outsider = new(Initial: 0.05, Min: 0.15, Max: 2) { MinSetUpWork = SetUpWork };

    // Made after the first answer is out, by the chain that comes first.
    private readonly Lazy<QuboSamplers> _samplers = new(() => QuboSamplers.For(qubo));

    public PresolveChain Presolve => presolve;

    public ICrossover NewCrossover() => new ClusterCrossover(qubo);

    public Strategy[] Begin(Chain chain)
    {
        int[] first = qubo.Descend(SiteValues.From(found.FirstOrDefault() ?? presolve.Start, qubo.Count, 2, chain.NewRandom()).Current());
        chain.Incumbent.Offer([.. first], new(qubo.Energy(first)));
        Array.ForEach(found, state => chain.Incumbent.OfferAlternative([.. state]));
        if (qubo.Couplings.Size > LargeInput && !chain.Budget.TryReserve(LayoutPasses))
        {
            return [];
        }

        var (bias, deviation) = TypicalField();
        bool hasPenalties = bias > MinPenaltyBias * deviation;
        bool metropolisLeads = hasPenalties || (qubo.Count > MaxCachedVariables && !chain.Budget.HasTimeFor(MinBifurcationPasses));
        double nearMiss = NearMissDeviations * deviation;
        var bifurcation = new BifurcationStrategy(metropolisLeads ? Outsider : Leader with { NearMiss = nearMiss }, chain, qubo);
        var metropolis = new CoolingStrategy(
            "metropolis", metropolisLeads ? Leader : Outsider, chain, () => new(chain, _samplers.Value.Create(first, chain), _samplers.Value.Temperatures));
        if (!chain.Settings.Options.Reheat)
        {
            return [metropolisLeads ? metropolis : bifurcation];
        }

        List<Strategy> strategies = metropolisLeads ? [metropolis, bifurcation] : [bifurcation, metropolis];
        if (qubo.Couplings.Size <= (long)MaxRenormalisedDegree * qubo.Count)
        {
            strategies.Add(new RenormalisationStrategy(metropolisLeads ? Outsider : Renormalisation with { NearMiss = nearMiss }, chain, qubo));
        }

        if (qubo.Count is >= MinTabuVariables and <= MaxTabuVariables)
        {
            // Tabu search goes its own way, so that its record shows whether it suits the model better than the cycles do.
            strategies.Add(new SteadyStrategy<ITabuSampler>(
                "tabu", hasPenalties ? Tabu : Outsider with { Max = Tabu.Max }, chain, metropolis, () => _samplers.Value.CreateTabu(first, chain), TabuTemperature));
        }

        return [.. strategies];
    }

    private double TabuTemperature(ITabuSampler sampler) =>
        sampler.TypicalRise > 0 ? TabuRatio * sampler.TypicalRise : _samplers.Value.Temperatures.Coldest;

    /// <summary>The size of a field's mean over random states, and its deviation, each averaged over a sample of the variables.</summary>
    private (double Bias, double Deviation) TypicalField()
    {
        var (bias, deviation, samples) = (0.0, 0.0, Math.Min(qubo.Count, SampledVariables));
        for (long sample = 0; sample < samples; sample++)
        {
            var field = qubo.RandomField((int)(sample * qubo.Count / samples));
            bias += Math.Abs(field.Mean) / samples;
            deviation += field.Deviation / samples;
        }

        return (bias, deviation);
    }
}
