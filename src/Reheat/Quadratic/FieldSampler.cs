using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Energies;
using Reheat.Numerics;

namespace Reheat.Quadratic;

/// <summary>
/// Metropolis sweeps of one replica of a QUBO. Fields are kept, so a whole vector of variables is refused in a
/// few instructions, and only a flip pays for its couplings.
/// </summary>
internal sealed class FieldSampler<T, TRows> : IQuboSampler
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
    where TRows : struct, ICouplingRows<T>
{
    private const int VariablesPerStep = 4096;

    // Real fields gather rounding error, and are computed anew after this many flips a variable.
    private const int FlipsBetweenRefreshes = 256;

    private readonly Qubo _qubo;
    private readonly TRows _rows;
    private readonly double _unit;
    private readonly SiteValues _sites;
    private readonly VectorArray<T> _fields;
    private readonly VectorArray<T> _directions;
    private readonly Thresholds<T> _thresholds;
    private Rng _random;
    private int _nextBlock;
    private long _flips;

    public FieldSampler(Qubo qubo, TRows rows, double unit, int[] start, Rng random)
    {
        (_qubo, _rows, _unit, _sites, _thresholds, _random) = (qubo, rows, unit, new([.. start], 2), new(random.Fork()), random);

        // No threshold accepts the padding's move.
        (_fields, _directions) = (new(qubo.Count, padding: T.MaxValue), new(qubo.Count, padding: T.One));
        Refresh();
        ForgetBest();
    }

    public bool KeepsVariety { get; set; }

    public double Energy { get; private set; }

    public double BestEnergy => _sites.BestEnergy;

    public long StepWork { get; private set; }

    public double StepsPerSweep => (double)_qubo.Count / VariablesPerStep;

    [MethodImpl(Hot.Loop)]
    public void Step(double temperature)
    {
        _thresholds.SetTemperature(temperature / _unit);
        var (fields, directions, flipsBefore) = (_fields, _directions, _flips);
        for (int done = 0; done < VariablesPerStep; done += Vector512<T>.Count)
        {
            int block = _nextBlock;
            _nextBlock = block + 1 == fields.VectorCount ? 0 : block + 1;
            Vector512<T> thresholds = _thresholds.Table.VectorFrom(_random.Next(Thresholds.Length));
            for (ulong ahead = ulong.MaxValue; (ahead & Vector512.LessThan(Changes(fields.Vector(block), directions.Vector(block)), thresholds).ExtractMostSignificantBits()) is not 0 and ulong accepted;)
            {
                Flip((block * Vector512<T>.Count) + BitOperations.TrailingZeroCount(accepted));
                ahead = ~(accepted ^ (accepted - 1));
            }
        }

        StepWork = (VariablesPerStep / 8) + ((_flips - flipsBefore) * (16 + _rows.RowWork));
        if (Lanes.AreReal<T>() && _flips > (long)FlipsBetweenRefreshes * _qubo.Count)
        {
            Refresh();
        }
    }

    public void ForgetBest() => _sites.ForgetBest(Energy);

    public int[] Current() => _sites.Current();

    public int[] Best() => _sites.Best();

    public IEnumerable<int[]> Harvest() => [Best()];

    [MethodImpl(Hot.Inline)]
    private static Vector512<T> Changes(Vector512<T> fields, Vector512<T> directions) =>
        Vector512.ConditionalSelect(Vector512.LessThan(directions, Vector512<T>.Zero), -fields, fields);

    [MethodImpl(Hot.Inline)]
    private void Flip(int variable)
    {
        VectorArray<T> fields = _fields;
        T direction = _directions[variable];
        Energy += _unit * double.CreateTruncating(direction * fields[variable]);
        _directions[variable] = -direction;
        _sites[variable] ^= 1;
        _rows.AddTo(fields, variable, direction);
        _flips++;
        _sites.KeepIfBest(Energy);
    }

    private void Refresh()
    {
        (Energy, _flips) = (_qubo.Energy(_sites.Values), 0);
        for (int variable = 0; variable < _qubo.Count; variable++)
        {
            _fields[variable] = Lanes.Wrap<T>(_qubo.Field(variable, _sites.Values) / _unit);
            _directions[variable] = _sites[variable] == 1 ? -T.One : T.One;
        }
    }
}
