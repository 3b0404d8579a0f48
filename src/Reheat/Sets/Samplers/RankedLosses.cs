using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reheat.Numerics;

namespace Reheat.Sets;

/// <summary>
/// What each vertex's move would lose, as in <see cref="InsertionSampler"/>, but rounded and with the vertex's number in the
/// low bits. So one pass over two rows of the matrix both updates the losses and finds the least.
/// </summary>
internal sealed class RankedLosses
{
    public const int None = -1;

    /// <summary>A pass costs the whole row, and on a larger graph <see cref="InsertionSampler"/> does more in that time.</summary>
    public const int MaxSize = 1 << 12;

    // So that the chain does not retrace its steps, the last few vertices to leave pay a multiple of their weight to return.
    private const int Rest = 8;
    private const int Toll = 2;

    // With keys and noise in these bounds nothing overflows, and the padding is never the least.
    private const int LargestKey = 1 << 30;
    private const int Hottest = LargestKey / 16;

    private const int WordBits = 32;
    private const int VertexMask = MaxSize - 1;

    private readonly BitMatrix _conflicts;
    private readonly double _keyPerWeight;
    private readonly int[] _weights;
    private readonly VectorArray<int> _keys;
    private readonly Thresholds<int> _noise;
    private readonly (int Vertex, int Toll)[] _resting = new (int, int)[Rest];
    private int _nextToWake;
    private Rng _random;

    /// <summary>Starts with the empty set.</summary>
    public RankedLosses(ConflictGraph graph, BitMatrix conflicts, Rng random)
    {
        int padded = (graph.Count + WordBits - 1) / WordBits * WordBits;
        (_conflicts, _keys, _noise, _random) = (conflicts, new(padded), new(random.Fork(), padded), random);
        _keyPerWeight = LargestKey / LargestLoss(graph);
        _weights = new int[graph.Count];
        _keys.Span.Fill(int.MaxValue);
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            // Rounding up keeps the lightest vertex worth taking.
            _weights[vertex] = ((int)(graph.WeightOf(vertex) * _keyPerWeight) | VertexMask) + 1;
            _keys[vertex] = vertex - _weights[vertex];
        }
    }

    public void SetTemperature(double temperature) => _noise.SetTemperature(Math.Min(temperature * _keyPerWeight, Hottest));

    /// <summary>Lets one vertex enter and another leave. Either may be <see cref="None"/>.</summary>
    /// <returns>The vertex whose loss, less a fresh exponential variate times the temperature, is now the least.</returns>
    [MethodImpl(Hot.Loop)]
    public int Exchange(int entering, int leaving)
    {
        var (rise, fall) = (Vector512.Create(Enter(entering)), Vector512.Create(Leave(leaving)));
        ref int risingRow = ref RowOf(entering);
        ref int fallingRow = ref RowOf(leaving);
        var lowBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        var (highBits, lossBits, least) = (lowBits << 16, Vector512.Create(~VertexMask), Vector512.Create(int.MaxValue));
        var (keys, noise) = (_keys, _noise.Table);
        for (nint word = 0, place = _random.Next(Thresholds.Length); word < keys.Length / WordBits; word++, place += WordBits)
        {
            var (rising, falling) = (Vector512.Create(Unsafe.Add(ref risingRow, word)), Vector512.Create(Unsafe.Add(ref fallingRow, word)));
            ref Vector512<int> low = ref keys.Vector(2 * word);
            ref Vector512<int> high = ref keys.Vector((2 * word) + 1);
            var lowKeys = low = AddWhere(AddWhere(low, rise, rising, lowBits), fall, falling, lowBits);
            var highKeys = high = AddWhere(AddWhere(high, rise, rising, highBits), fall, falling, highBits);
            least = Vector512.Min(least, Vector512.Min(lowKeys - (noise.VectorFrom(place) & lossBits), highKeys - (noise.VectorFrom(place + 16) & lossBits)));
        }

        return Lanes.Min(least) & VertexMask;
    }

    private static double LargestLoss(ConflictGraph graph)
    {
        double largest = 0;
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            double loss = (1 + (Rest * Toll)) * graph.WeightOf(vertex);
            foreach (int neighbour in graph.Edges.Neighbours(vertex))
            {
                loss += graph.WeightOf(neighbour);
            }

            largest = Math.Max(largest, loss);
        }

        return largest;
    }

    [MethodImpl(Hot.Inline)]
    private static Vector512<int> AddWhere(Vector512<int> keys, Vector512<int> change, Vector512<int> word, Vector512<int> laneBits) =>
        Vector512.ConditionalSelect(Vector512.Equals(word & laneBits, laneBits), keys + change, keys);

    /// <summary>Any row does for <see cref="None"/>, which changes nothing.</summary>
    [MethodImpl(Hot.Inline)]
    private ref int RowOf(int vertex) => ref Unsafe.As<ulong, int>(ref _conflicts.Words[Math.Max(vertex, 0) * _conflicts.WordsPerRow]);

    /// <returns>The change in its neighbours' keys.</returns>
    [MethodImpl(Hot.Inline)]
    private int Enter(int vertex)
    {
        if (vertex == None)
        {
            return 0;
        }

        _keys[vertex] += 2 * _weights[vertex];
        return _weights[vertex];
    }

    /// <returns>The change in its neighbours' keys.</returns>
    [MethodImpl(Hot.Inline)]
    private int Leave(int vertex)
    {
        if (vertex == None)
        {
            return 0;
        }

        ref var oldest = ref _resting[_nextToWake];
        _nextToWake = (_nextToWake + 1) % Rest;
        _keys[oldest.Vertex] -= oldest.Toll;
        oldest = (vertex, Toll * _weights[vertex]);
        _keys[vertex] += oldest.Toll - (2 * _weights[vertex]);
        return -_weights[vertex];
    }
}
