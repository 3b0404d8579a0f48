using System.Runtime.CompilerServices;
using Reheat.Numerics;

namespace Reheat.Sets;

/// <summary>
/// One conflict-free set of a <see cref="SwapSampler"/>. A move is made in three stages, none of which branches on what
/// it finds: where no vertex enters or leaves, <see cref="ConflictCounts.None"/> does.
/// </summary>
internal sealed class SwapWalker
{
    public const int MaxRest = 16;

    // Rates are in fixed point, so that one product picks both the kind of move and the candidate.
    private const int RateBits = 24;

    private readonly ConflictCounts _counts;
    private readonly int _rest;
    private Leavers _leavers;
    private ulong _leaveRate;
    private nint _entering;
    private nint _leaving;

    /// <summary>Starts from the members of a conflict-free set. A vertex that leaves may not return for <paramref name="rest"/> moves.</summary>
    public SwapWalker(BitMatrix conflicts, int[] members, int rest)
    {
        (_counts, _rest, Size) = (new(conflicts), rest, members.Length);
        ((Span<nint>)_leavers).Fill(_counts.None);
        foreach (int member in members)
        {
            _counts.Mark(member, _counts.None, _counts.None);
            _counts.Recount(member, _counts.None);
        }
    }

    public int Size { get; private set; }

    /// <summary>As one bit a vertex. The bit after the last vertex's means nothing.</summary>
    public ReadOnlySpan<ulong> Members => _counts.Members;

    /// <summary>A vertex that could be added, resting or not.</summary>
    [MethodImpl(Hot.Inline)]
    public int? FindFree() => _counts.FindFree() is var free && free != _counts.None ? (int)free : null;

    public void SetTemperature(double temperature) => _leaveRate = (ulong)(Math.Exp(-1 / temperature) * (1 << RateBits));

    /// <summary>Picks a candidate to enter, each at rate 1, or a member to leave, each at rate exp(−1/T).</summary>
    [MethodImpl(Hot.Inline)]
    public void Choose(ulong bits)
    {
        ConflictCounts counts = _counts;
        ulong totalRate = ((ulong)(uint)counts.GroupCount << RateBits) + (_leaveRate * (uint)Size);
        var rank = (nint)(((bits >> 40) * totalRate) >> (24 + RateBits));
        if (rank < counts.GroupCount)
        {
            (_entering, _leaving) = (counts.Candidate(rank, (int)(bits >> 37) & 7), counts.None);
        }
        else
        {
            (_entering, _leaving) = (counts.None, Size == 0 ? counts.None : counts.Member((int)(((ulong)(uint)(bits >> 8) * (uint)Size) >> 32)));
        }
    }

    /// <summary>Lets the penalties choose between the entering candidate and two others.</summary>
    [MethodImpl(Hot.Inline)]
    public void Reconsider(VertexPenalties penalties, ulong bits)
    {
        if (_entering != _counts.None)
        {
            _entering = penalties.Admit((int)_entering, AnyCandidate((uint)bits), AnyCandidate((uint)(bits >> 32)));
        }
    }

    /// <summary>Puts the entering vertex in its rival's place, and wakes the vertex whose rest ends with this move.</summary>
    [MethodImpl(Hot.Inline)]
    public void Evict(int move)
    {
        var (counts, entering) = (_counts, _entering);
        nint leaving = _leavers[move & (MaxRest - 1)] = _leaving = counts.RivalOf(entering, otherwise: _leaving);
        Size += (leaving == counts.None ? 1 : 0) - (entering == counts.None ? 1 : 0);
        counts.Mark(entering, leaving, waking: _leavers[(move - _rest) & (MaxRest - 1)]);
    }

    [MethodImpl(Hot.Inline)]
    public void Recount() => _counts.Recount(_entering, _leaving);

    [MethodImpl(Hot.Inline)]
    private int AnyCandidate(uint bits) => (int)_counts.Candidate((nint)(((ulong)bits * (uint)_counts.GroupCount) >> 32), (int)bits & 7);

    /// <summary>A ring of the vertices that left in the last moves.</summary>
    [InlineArray(MaxRest)]
    private struct Leavers
    {
        private nint _first;
    }
}
