using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Energies;

/// <summary>
/// The paper's set energy, −|S| + λ·(conflicts inside S), on a dense unweighted graph. Each vertex has a 16-bit key:
/// its number of chosen conflicts, and a flag for being chosen. A move adds a matrix row to the keys, and a class is
/// counted by comparing them, 32 at a time.
/// </summary>
internal struct DenseSetState : IEnergyState
{
    private const ushort Chosen = 0x8000;
    private const ushort Padding = 0x7FFF;

    private readonly BitMatrix _conflicts;
    private readonly double _penalty;
    private readonly VectorArray<ushort> _keys;
    private int _size;
    private long _conflictsInside;
    private int _firstChosenClass;

    public DenseSetState(BitMatrix conflicts, double penalty, SiteValues sites)
    {
        _conflicts = conflicts;
        _penalty = penalty;
        Sites = sites;
        _keys = new((sites.Count + 31) & ~31);
        _keys.Span.Fill(Padding);
        for (int vertex = 0; vertex < sites.Count; vertex++)
        {
            _keys[LaneOf(vertex)] = 0;
        }

        for (int vertex = 0; vertex < sites.Count; vertex++)
        {
            if (sites[vertex] == 1)
            {
                Set(vertex, 1);
            }
        }
    }

    public SiteValues Sites { get; }

    public readonly double Energy => (_penalty * _conflictsInside) - _size;

    public readonly long MoveWork => 4 * _keys.VectorCount;

    [MethodImpl(Hot.Inline)]
    public readonly double Change(int site, int value) => ((2 * value) - 1) * ((_penalty * (_keys[LaneOf(site)] & ~Chosen)) - 1);

    [MethodImpl(Hot.Loop)]
    public void Set(int site, int value)
    {
        int sign = (2 * value) - 1;
        VectorArray<ushort> keys = _keys;
        ref ushort key = ref keys[LaneOf(site)];
        _size += sign;
        _conflictsInside += sign * (key & ~Chosen);
        Sites[site] = value;

        // A 32-bit word of the row, copied to every pair of lanes, meets one bit of this pattern in each lane.
        var pattern = (Vector512.Create(0x1_0001u) * Vector512.Create(1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768)).AsUInt16();
        var step = Vector512.Create((ushort)sign);
        ReadOnlySpan<uint> row = MemoryMarshal.Cast<ulong, uint>(_conflicts.Row(site))[..keys.VectorCount];
        for (int block = 0; block < row.Length; block++)
        {
            keys.Vector(block) += Vector512.Equals(Vector512.Create(row[block]).AsUInt16() & pattern, pattern) & step;
        }

        key ^= Chosen;
    }

    [MethodImpl(Hot.Loop)]
    public void Classify(MoveClasses classes)
    {
        classes.Clear((2 * Sites.Count) + 8);
        AddClasses(classes, 0, Sites.Count - _size, sign: 1);
        _firstChosenClass = classes.Count;
        AddClasses(classes, Chosen, _size, sign: -1);
    }

    [MethodImpl(Hot.Inline)]
    public readonly int ClassOf(int move)
    {
        int key = _keys[LaneOf(move)];
        return key < Chosen ? key : key - Chosen + _firstChosenClass;
    }

    [MethodImpl(Hot.Loop)]
    public readonly int Member(int moveClass, int rank)
    {
        var key = Vector512.Create((ushort)(moveClass < _firstChosenClass ? moveClass : moveClass - _firstChosenClass + Chosen));
        VectorArray<ushort> keys = _keys;
        for (int block = 0; ; block++)
        {
            ulong matches = Vector512.Equals(keys.Vector(block), key).ExtractMostSignificantBits();
            int count = BitOperations.PopCount(matches);
            if (rank < count)
            {
                int lane = Bits.Select(matches, rank);
                return (32 * block) + (lane >> 1) + ((lane & 1) << 4);
            }

            rank -= count;
        }
    }

    /// <summary>Even lanes hold a block's first 16 vertices and odd lanes the others, which is how a row's bits arrive.</summary>
    [MethodImpl(Hot.Inline)]
    private static int LaneOf(int vertex) => (vertex & ~31) | ((vertex & 15) << 1) | ((vertex >> 4) & 1);

    /// <summary>Counts the vertices with 0, 1, 2... conflicts, four classes in a pass, until all are accounted for.</summary>
    [MethodImpl(Hot.Loop)]
    private readonly void AddClasses(MoveClasses classes, int firstKey, int vertices, int sign)
    {
        VectorArray<ushort> keys = _keys;
        for (int conflicts = 0; vertices > 0; conflicts += 4)
        {
            var key0 = Vector512.Create((ushort)(firstKey + conflicts));
            var key1 = key0 + Vector512<ushort>.One;
            var key2 = key1 + Vector512<ushort>.One;
            var key3 = key2 + Vector512<ushort>.One;
            int size0 = 0, size1 = 0, size2 = 0, size3 = 0;
            for (int block = 0; block < keys.VectorCount; block++)
            {
                Vector512<ushort> some = keys.Vector(block);
                size0 += BitOperations.PopCount(Vector512.Equals(some, key0).ExtractMostSignificantBits());
                size1 += BitOperations.PopCount(Vector512.Equals(some, key1).ExtractMostSignificantBits());
                size2 += BitOperations.PopCount(Vector512.Equals(some, key2).ExtractMostSignificantBits());
                size3 += BitOperations.PopCount(Vector512.Equals(some, key3).ExtractMostSignificantBits());
            }

            classes.Add(sign * ((_penalty * conflicts) - 1), size0);
            classes.Add(sign * ((_penalty * (conflicts + 1)) - 1), size1);
            classes.Add(sign * ((_penalty * (conflicts + 2)) - 1), size2);
            classes.Add(sign * ((_penalty * (conflicts + 3)) - 1), size3);
            vertices -= size0 + size1 + size2 + size3;
        }
    }
}
