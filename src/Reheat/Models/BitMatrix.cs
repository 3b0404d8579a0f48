using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat;

/// <summary>The adjacency matrix of a graph or of its complement, one bit a pair, in rows of whole vectors.</summary>
internal sealed class BitMatrix
{
    /// <summary>The largest matrix worth building takes 128 MB.</summary>
    public const int MaxSize = 32_000;

    public BitMatrix(Adjacency edges, bool complement)
    {
        Size = edges.VertexCount;
        VectorsPerRow = (Size + 511) / 512;
        Words = new((Size + 1) * WordsPerRow);
        for (int vertex = 0; vertex < Size; vertex++)
        {
            Span<ulong> row = Row(vertex);
            if (complement)
            {
                row[..(Size / 64)].Fill(ulong.MaxValue);
                row[(Size - 1) / 64] |= ulong.MaxValue >> -Size;
                row[vertex / 64] ^= 1UL << vertex;
            }

            foreach (int neighbour in edges.Neighbours(vertex))
            {
                row[neighbour >> 6] ^= 1UL << neighbour;
            }
        }
    }

    public int Size { get; }

    public int VectorsPerRow { get; }

    public int WordsPerRow => 8 * VectorsPerRow;

    /// <summary>All rows, one after the other, and then an empty one.</summary>
    public VectorArray<ulong> Words { get; }

    [MethodImpl(Hot.Inline)]
    public Span<ulong> Row(int vertex) => Words.Span.Slice(vertex * WordsPerRow, WordsPerRow);

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<Vector512<ulong>> RowVectors(int vertex) => MemoryMarshal.Cast<ulong, Vector512<ulong>>(Row(vertex));
}
