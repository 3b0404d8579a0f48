using System.Runtime.CompilerServices;
using Reheat.Numerics;
using Reheat.Search;

namespace Reheat.Sets;

/// <summary>
/// Rejection-free moves between conflict-free sets of a dense unweighted graph. A vertex with at most one conflict
/// enters at rate 1 and evicts its rival, and a member leaves at rate exp(−1/T), or at once if no vertex can enter.
/// A move is mostly waiting for its own last result, so several sets take each stage in turn, and the processor overlaps them.
/// </summary>
internal sealed class SwapSampler : ISweepSampler
{
    private const int MovesPerStep = 256;

    // Longer rows keep the processor busy by themselves.
    private const int MaxWalkers = 4;
    private const int VectorsInFlight = 32;

    // A vertex that has left rests for a few moves, which keeps the chain from retracing its steps. A longer rest often leaves
    // no candidate, and so acts as heat. A larger graph has more candidates, and each walker's rest differs.
    private const int MinRest = 4;
    private const int VerticesPerRest = 1000;

    // The search among rare vertices is hot already. Within so many vertices of the record it ignores its penalties.
    private const int RareRest = 1;
    private const int NearRecord = 4;

    private readonly SwapWalker[] _walkers;
    private readonly VertexBits _best;
    private readonly VertexPenalties? _penalties;
    private readonly int _count;
    private int _bestSize;
    private ulong _bits;
    private Rng _random;

    /// <summary>Starts from a conflict-free set. <paramref name="favoursRare"/> lets <see cref="VertexPenalties"/> choose among candidates.</summary>
    public SwapSampler(BitMatrix conflicts, int[] start, bool favoursRare, Rng random)
    {
        (_count, _best, _penalties, _random) = (conflicts.Size, new(conflicts.Size), favoursRare ? new(conflicts) : null, random);
        int[] members = Indices.Where(conflicts.Size, vertex => start[vertex] == 1);
        _walkers = new SwapWalker[Math.Clamp(VectorsInFlight / conflicts.VectorsPerRow, 1, MaxWalkers)];
        for (int walker = 0; walker < _walkers.Length; walker++)
        {
            int rest = favoursRare ? RareRest : Math.Min(MinRest + walker + (conflicts.Size / VerticesPerRest), SwapWalker.MaxRest - 1);
            _walkers[walker] = new(conflicts, members, rest);
        }

        StepWork = MovesPerStep * _walkers.Length * ((favoursRare ? 16L : 8L) + (4 * conflicts.VectorsPerRow));
        ForgetBest();
    }

    /// <summary>The first walker's.</summary>
    public double Energy => -_walkers[0].Size;

    public double BestEnergy => -_bestSize;

    public long StepWork { get; }

    public double StepsPerSweep => (double)_bestSize / MovesPerStep;

    [MethodImpl(Hot.Loop)]
    public void Step(double temperature)
    {
        _bits = _random.NextBits();
        foreach (SwapWalker walker in _walkers)
        {
            walker.SetTemperature(temperature);
        }

        for (int move = 0; move < MovesPerStep; move++)
        {
            Choose();
            if (_penalties is not null)
            {
                Reconsider(_penalties);
            }

            Evict(move);
            Recount();
        }
    }

    public void ForgetBest() => Keep(_walkers[0]);

    public int[] Current()
    {
        var current = new VertexBits(_count);
        _walkers[0].Members[..current.Words.Length].CopyTo(current.Words);
        return current.ToValues();
    }

    public int[] Best() => _best.ToValues();

    // Each stage is a method of its own, since together they run out of registers.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Choose()
    {
        foreach (SwapWalker walker in _walkers)
        {
            if (walker.Size >= _bestSize)
            {
                TryRecord(walker);
            }

            walker.Choose(_bits = Rng.Scramble(_bits));
        }
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Reconsider(VertexPenalties penalties)
    {
        foreach (SwapWalker walker in _walkers)
        {
            // Near the record the penalties would drive the chain out of the very set that they have led it to.
            if (walker.Size < _bestSize - NearRecord)
            {
                walker.Reconsider(penalties, _random.NextBits());
            }
        }
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Evict(int move)
    {
        foreach (SwapWalker walker in _walkers)
        {
            walker.Evict(move);
        }
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Recount()
    {
        foreach (SwapWalker walker in _walkers)
        {
            walker.Recount();
        }
    }

    /// <summary>A record is never left to chance: a set as large as the best is completed, even by a vertex that rests.</summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void TryRecord(SwapWalker walker)
    {
        int? free = walker.FindFree();
        if (free is null && walker.Size == _bestSize)
        {
            return;
        }

        Keep(walker);
        if (free is not null)
        {
            _best.Flip(free.Value);
            _bestSize++;
        }

        // The search among rare vertices runs hot, so it looks around a record coldly for the rest of the step.
        if (_penalties is not null)
        {
            walker.SetTemperature(0);
        }
    }

    private void Keep(SwapWalker walker)
    {
        walker.Members[.._best.Words.Length].CopyTo(_best.Words);
        _bestSize = walker.Size;
    }
}
