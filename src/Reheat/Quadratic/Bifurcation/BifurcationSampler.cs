using Reheat.Search;

namespace Reheat.Quadratic;

/// <summary>
/// Cools <see cref="Oscillators"/>, whose temperature is the stiffness of their springs. It has no unit, so one range
/// suits every model and nothing is calibrated. Its states are answers only once they have settled at the walls.
/// </summary>
internal sealed class BifurcationSampler : ISampler
{
    /// <summary>At this stiffness a replica forgets where it has been.</summary>
    public const double Molten = 2.25;

    /// <summary>Below this one hardly any variable leaves its wall.</summary>
    public const double Frozen = 0.6;

    // Settling ends with a spring that pushes outwards, so that even a variable with no field reaches a wall.
    private const double Settled = -0.2;
    private const int SettlingSweeps = 6;

    // The work of measuring the replicas and of laying a model out, in passes over it.
    private const int MeasuringPasses = 2;
    private const int LayoutPasses = 5;

    // A step is some microseconds long, unless the stiffness would then fall by leaps.
    private const int WorkPerStep = 16_384;
    private const int MaxSweepsPerStep = 4;

    // Moving a variable costs as much as this many of its couplings, and two couplings or four entries of a matrix take about a nanosecond.
    private const int CouplingsPerMove = 4;
    private const int CouplingsPerWork = 2;
    private const int MatrixEntriesPerCoupling = 2;

    private const int SweepsBetweenEnergies = 8;

    private readonly Budget _budget;
    private readonly Annealer _annealer;
    private readonly Forces _forces;
    private readonly Oscillators _oscillators;
    private Qubo _qubo;
    private int _rowsPerStep;
    private int _nextRow;
    private (double Value, long Until) _energy;

    /// <summary>Makes room for a model, and for any smaller one. One of them must then be loaded.</summary>
    public BifurcationSampler(Qubo largest, Chain chain)
    {
        (_qubo, _budget, _annealer, _forces) = (largest, chain.Budget, new(chain, incumbent: null), new(largest));
        (_oscillators, States) = (new(_forces, chain.NewRandom()), new(largest.Count));
    }

    /// <summary>Where the last cooling ended.</summary>
    public ReplicaStates States { get; }

    public long SweepWork { get; private set; }

    /// <summary>The work of ending a cooling, which cannot be interrupted.</summary>
    public long ClosingWork => (SettlingSweeps * SweepWork) + (MeasuringPasses * _qubo.Couplings.Size);

    public long StepWork => SweepWork * _rowsPerStep / _qubo.Count;

    /// <summary>The first replica's, for a trace. It takes a pass over the model, so it lags by a few sweeps.</summary>
    public double Energy =>
        (_energy = _budget.Work < _energy.Until ? _energy : (_qubo.Energy(Current()), _budget.Work + (SweepsBetweenEnergies * SweepWork))).Value;

    public double BestEnergy { get; private set; } = double.PositiveInfinity;

    public void Load(Qubo qubo)
    {
        (_qubo, BestEnergy) = (qubo, double.PositiveInfinity);
        _forces.LayOut(qubo);
        long couplings = _forces.IsDense ? _forces.Couplings.Length / MatrixEntriesPerCoupling : qubo.Couplings.Size;
        SweepWork = (couplings + ((long)CouplingsPerMove * qubo.Count)) / CouplingsPerWork;
        long rows = Math.Min((long)WorkPerStep * qubo.Count / SweepWork, (long)MaxSweepsPerStep * qubo.Count);
        _rowsPerStep = Forces.BlockRows * (int)((rows / Forces.BlockRows) + 1);
        _budget.CountWork(LayoutPasses * qubo.Couplings.Size);
    }

    /// <summary>Cools all replicas from scratch, in so many sweeps or until <see cref="Budget.Spent"/> reaches <paramref name="until"/>.</summary>
    public void Cool(double sweeps, double until = 1) => Cool(parents: [], Molten, sweeps, until);

    /// <summary>The same from <see cref="States"/>, of which the replicas lose the more the higher the stiffness is.</summary>
    public void Reheat(double stiffness, double sweeps, double until) => Cool(States.Values, stiffness, sweeps, until);

    /// <summary>Leaves the memory to a later search. The sampler must not be used again.</summary>
    public void Release()
    {
        _oscillators.Release();
        _forces.Release();
    }

    public void Step(double temperature)
    {
        for (int left = _rowsPerStep; left > 0;)
        {
            int end = Math.Min(_nextRow + left, _qubo.Count);
            _oscillators.Sweep(_nextRow, end, temperature);

            // A last block counts as a whole one, so that the next step begins with a block too.
            left -= (end - _nextRow + Forces.BlockRows - 1) / Forces.BlockRows * Forces.BlockRows;
            _nextRow = end % _qubo.Count;
        }
    }

    public int[] Current()
    {
        var values = new uint[_qubo.Count];
        _oscillators.ReadValues(values);
        return Array.ConvertAll(values, replicas => (int)replicas & 1);
    }

    public int[] Best() => States.Read(rank: 0, new int[_qubo.Count]);

    private void Cool(ReadOnlySpan<uint> parents, double stiffness, double sweeps, double until)
    {
        _oscillators.Restart(parents);
        _nextRow = 0;
        _annealer.Run(this, new(stiffness, Frozen, ScheduleShape.Linear) { Steps = sweeps * _qubo.Count / _rowsPerStep, Until = until });

        // This runs even when the budget is over, so that no replica is ever left hot.
        for (int sweep = 1; sweep <= SettlingSweeps; sweep++)
        {
            _oscillators.Sweep(0, _qubo.Count, double.Lerp(Frozen, Settled, (double)sweep / SettlingSweeps));
        }

        States.Measure(_oscillators, _qubo);
        BestEnergy = States.EnergyAt(0);
        _budget.CountWork(ClosingWork);
    }
}
