using System.Numerics;
using Reheat.Annealing;
using Reheat.Numerics;
using Reheat.Solving;

namespace Reheat.Quadratic;

/// <summary>The default method on a QUBO: cooling cycles in vector lanes, whose results are recombined.</summary>
internal sealed class AnnealingQuboSearch : ISearch
{
    // A sweep of one replica with kept fields beats a lane's share of a population's from about this density.
    private const double DenseFrom = 0.08;
    private const int LargestMatrix = 16_000;

    // The last cooling leaves the rest of the budget for recombining.
    private const double CoolingShare = 0.98;
    private const int MostFruitlessMerges = 24;

    // In multiples of the critical temperature.
    private const double LargeGain = 12;

    private readonly Qubo _qubo;
    private readonly Func<int[], int[]> _toAnswer;
    private readonly int[]? _start;
    private readonly LaneFormat _format;
    private readonly bool _isSymmetric;
    private readonly Func<int[], Rng, IQuboSampler> _createSampler;

    public AnnealingQuboSearch(Qubo qubo, int[]? start, Func<int[], int[]> toAnswer)
    {
        (_qubo, _start, _toAnswer, _format, _isSymmetric) = (qubo, start, toAnswer, LaneFormat.Of(qubo), qubo.IsSymmetric());
        _createSampler = _format.Type switch
        {
            LaneType.Int8 => PrepareSampler<sbyte>(),
            LaneType.Int16 => PrepareSampler<short>(),
            LaneType.Int32 => PrepareSampler<int>(),
            LaneType.Single => PrepareSampler<float>(),
            _ => PrepareSampler<double>(),
        };
    }

    public void Run(Chain chain)
    {
        var annealer = new Annealer(chain, _toAnswer);
        var incumbent = new QuboIncumbent(_qubo, Energies.SiteValues.From(_start, _qubo.Count, 2, chain.NewRandom()).Current());
        incumbent.Descend();
        annealer.Consider(incumbent.Values, incumbent.Energy);
        if (!chain.IsRunning)
        {
            return;
        }

        IQuboSampler sampler = _createSampler(incumbent.Values, chain.NewRandom());
        var cycles = new CoolingCycles(annealer, sampler, _format.Temperatures);
        cycles.Survey();
        do
        {
            cycles.Cool(CoolingShare);
            Recombine(sampler, incumbent, chain);

            // Where recombining goes far below any one replica, variety is worth more than long coolings.
            bool recombiningPays = incumbent.Energy < cycles.Record - (LargeGain * cycles.CriticalTemperature);
            sampler.KeepsVariety = recombiningPays;
            cycles.Growth = recombiningPays ? (1.1, 1.1) : (1.4, 4);
            annealer.Consider(incumbent.Values, incumbent.Energy);
        }
        while (chain.IsRunning && !cycles.IsFinished);
    }

    private void Recombine(IQuboSampler sampler, QuboIncumbent incumbent, Chain chain)
    {
        int fruitless = 0;
        foreach (int[] state in sampler.Harvest())
        {
            if (fruitless == MostFruitlessMerges || !chain.HasTimeFor(passes: 5))
            {
                break;
            }

            fruitless = incumbent.Merge(state, _isSymmetric) > 0 ? 0 : fruitless + 1;
            chain.CountWork(2 * _qubo.Couplings.Size);
        }

        incumbent.Descend();
    }

    private Func<int[], Rng, IQuboSampler> PrepareSampler<T>()
        where T : unmanaged, INumber<T>, IMinMaxValue<T>
    {
        // Kept fields would lose the small terms of a model with several scales.
        if (_qubo.Couplings.Density >= DenseFrom && _qubo.Count <= LargestMatrix && !(Lanes.AreReal<T>() && _format.Temperatures.HasSeveralScales))
        {
            var matrix = new CouplingMatrix<T>(_qubo, _format.Unit);
            return (start, random) => new MatrixSampler<T>(_qubo, matrix, _format.Unit, start, random);
        }

        var rows = new ReplicaRows<T>(_qubo, _format.Unit);
        return (start, random) => new PopulationSampler<T>(rows, start, random);
    }
}
