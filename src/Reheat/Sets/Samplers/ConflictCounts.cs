using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Sets;

/// <summary>
/// A conflict-free set on a dense graph, with each vertex's number of chosen conflicts in bit planes: plane p holds
/// bit p of 512 counts. Adding one matrix row and subtracting another is then a short ripple of carries, which also
/// yields the candidates: the vertices with at most one conflict that are neither members nor resting.
/// </summary>
internal sealed class ConflictCounts
{
    // Counts reach 32 so rarely that the planes above are kept apart and visited only by a carry.
    private const int LowPlanes = 5;
    private const int HighPlanes = 10;

    // A block's vectors lie together: its low planes, the vertices that any high plane marks, and the candidates.
    private const int AnyHigh = LowPlanes;
    private const int Candidates = LowPlanes + 1;
    private const int BlockLength = LowPlanes + 2;

    private readonly VectorArray<ulong> _rows;
    private readonly nint _blockCount;
    private readonly VectorArray<ulong> _blocks;
    private readonly VectorArray<ulong> _high;
    private readonly VectorArray<ulong> _members;
    private readonly VectorArray<ulong> _membersAndResting;

    // For each block, which of its 64 bytes hold a candidate.
    private readonly VectorArray<ulong> _groups;

    /// <summary>Starts with the empty set.</summary>
    public ConflictCounts(BitMatrix conflicts)
    {
        int blocks = conflicts.VectorsPerRow;
        (_rows, _blockCount, None) = (conflicts.Words, blocks, conflicts.Size);
        (_blocks, _high) = (new(8 * BlockLength * blocks), new(8 * HighPlanes * blocks));
        (_members, _membersAndResting, _groups) = (new((8 * blocks) + 1), new((8 * blocks) + 1), new(blocks));

        // The padding is given a count that is too high to enter, and that no row ever changes.
        for (int vertex = conflicts.Size; vertex < 512 * _blockCount; vertex++)
        {
            _blocks[(8 * (((vertex >> 9) * BlockLength) + LowPlanes - 1)) + ((vertex >> 6) & 7)] |= 1UL << vertex;
        }

        Recount(None, None);
    }

    /// <summary>Stands for no vertex. It is the one after the last, which has no conflicts and is never a candidate.</summary>
    public nint None { get; }

    /// <summary>
    /// The number of groups of eight vertices that hold a candidate. Candidates are few on a dense graph, so this is
    /// nearly their number, and much cheaper to count.
    /// </summary>
    public int GroupCount { get; private set; }

    /// <summary>The members, as one bit a vertex.</summary>
    public ReadOnlySpan<ulong> Members => _members.Span[..(8 * (int)_blockCount)];

    /// <summary>A candidate of the group with this rank: the first from a place between 0 and 7 on, going round.</summary>
    [MethodImpl(Hot.Inline)]
    public nint Candidate(nint rank, int place)
    {
        VectorArray<ulong> groups = _groups;
        nint block = 0;
        for (nint passed = 0, left = rank, last = _blockCount - 1; passed < last; passed++)
        {
            // Arithmetic in place of a branch, which would be mispredicted half the time.
            nint count = (nint)ulong.PopCount(groups[passed]);
            nint beyond = ~((left -= count) >> 63);
            block -= beyond;
            rank -= count & beyond;
        }

        nint group = Bits.Select(groups[block], (int)rank);
        uint candidates = Unsafe.Add(ref Unsafe.As<Vector512<ulong>, byte>(ref _blocks.Vector((block * BlockLength) + Candidates)), group);
        return (512 * block) + (8 * group) + (nint)((uint.TrailingZeroCount((candidates * 0x101) >> place) + (uint)place) & 7);
    }

    /// <summary>The member that has so many members before it.</summary>
    public nint Member(int rank)
    {
        nint word = 0;
        for (int count; rank >= (count = BitOperations.PopCount(_members[word])); word++)
        {
            rank -= count;
        }

        return (64 * word) + Bits.Select(_members[word], rank);
    }

    /// <summary>The member that a candidate conflicts with, if there is one.</summary>
    [MethodImpl(Hot.Inline)]
    public nint RivalOf(nint candidate, nint otherwise)
    {
        var (members, blockCount) = (_members, _blockCount);
        ref Vector512<ulong> row = ref _rows.Vector(candidate * blockCount);

        // At most one word holds a rival. Its bit is multiplied by an odd number that names the block.
        ulong found = 0;
        for (nint block = 0; block < blockCount; block++)
        {
            found += Vector512.GreaterThan(Unsafe.Add(ref row, block) & members.Vector(block), Vector512<ulong>.Zero).ExtractMostSignificantBits() * (ulong)((8 * block) + 1);
        }

        int lane = BitOperations.TrailingZeroCount(found) & 7;
        nint word = (nint)((found >> lane) & ~1UL) + lane;
        nint rival = (64 * word) + (nint)ulong.TrailingZeroCount(Unsafe.Add(ref Unsafe.As<Vector512<ulong>, ulong>(ref row), word) & members[word]);
        return otherwise ^ ((rival ^ otherwise) & (-(nint)found >> 63));
    }

    /// <summary>A vertex outside the set without any conflict, or <see cref="None"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public nint FindFree()
    {
        for (int block = 0; block < _blockCount; block++)
        {
            Vector512<ulong> taken = _members.Vector(block);
            for (int plane = 0; plane <= AnyHigh; plane++)
            {
                taken |= _blocks.Vector((block * BlockLength) + plane);
            }

            if (taken != Vector512<ulong>.AllBitsSet)
            {
                int word = BitOperations.TrailingZeroCount(~Vector512.Equals(taken, Vector512<ulong>.AllBitsSet).ExtractMostSignificantBits());
                return (512 * block) + (64 * word) + BitOperations.TrailingZeroCount(~taken[word]);
            }
        }

        return None;
    }

    /// <summary>One vertex enters, one leaves and begins to rest, and one ends its rest. <see cref="Recount"/> must follow.</summary>
    [MethodImpl(Hot.Inline)]
    public void Mark(nint entering, nint leaving, nint waking)
    {
        var (members, barred) = (_members, _membersAndResting);
        members[entering >> 6] ^= 1UL << (int)entering;
        members[leaving >> 6] ^= 1UL << (int)leaving;
        barred[entering >> 6] ^= 1UL << (int)entering;
        barred[waking >> 6] ^= 1UL << (int)waking;
    }

    [MethodImpl(Hot.Inline)]
    public void Recount(nint entering, nint leaving)
    {
        var (groups, barred, blockCount) = (_groups, _membersAndResting, _blockCount);
        ref Vector512<ulong> added = ref _rows.Vector(entering * blockCount);
        ref Vector512<ulong> removed = ref _rows.Vector(leaving * blockCount);
        ref Vector512<ulong> planes = ref _blocks.Vector(0);
        int groupCount = 0;
        for (nint block = 0; block < blockCount; block++, planes = ref Unsafe.Add(ref planes, BlockLength))
        {
            Vector512<ulong> down = Unsafe.Add(ref removed, block);
            Vector512<ulong> carry = Unsafe.Add(ref added, block) ^ down;
            Ripple(ref planes, ref carry, down);
            Vector512<ulong> several = Ripple(ref Unsafe.Add(ref planes, 1), ref carry, down) | Ripple(ref Unsafe.Add(ref planes, 2), ref carry, down)
                | Ripple(ref Unsafe.Add(ref planes, 3), ref carry, down) | Ripple(ref Unsafe.Add(ref planes, 4), ref carry, down);
            if (carry != Vector512<ulong>.Zero)
            {
                Unsafe.Add(ref planes, AnyHigh) = CarryHigh(block, carry, down);
            }

            Vector512<ulong> candidates = ~(several | Unsafe.Add(ref planes, AnyHigh) | barred.Vector(block));
            Unsafe.Add(ref planes, Candidates) = candidates;
            ulong occupied = Vector512.GreaterThan(candidates.AsByte(), Vector512<byte>.Zero).ExtractMostSignificantBits();
            groups[block] = occupied;
            groupCount += BitOperations.PopCount(occupied);
        }

        GroupCount = groupCount;
    }

    /// <summary>Adds the carries to one plane, or subtracts them where <paramref name="down"/> is set, and returns the plane.</summary>
    [MethodImpl(Hot.Inline)]
    private static Vector512<ulong> Ripple(ref Vector512<ulong> plane, ref Vector512<ulong> carry, Vector512<ulong> down)
    {
        Vector512<ulong> before = plane;
        Vector512<ulong> after = plane = before ^ carry;
        carry &= before ^ down;
        return after;
    }

    /// <returns>The vertices whose count is now 32 or more.</returns>
    [MethodImpl(Hot.Inline)]
    private Vector512<ulong> CarryHigh(nint block, Vector512<ulong> carry, Vector512<ulong> down)
    {
        var any = Vector512<ulong>.Zero;
        for (int plane = 0; plane < HighPlanes; plane++)
        {
            any |= Ripple(ref _high.Vector((block * HighPlanes) + plane), ref carry, down);
        }

        return any;
    }
}
