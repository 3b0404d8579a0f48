namespace Reheat.Numerics;

/// <summary>A sum that carries its rounding error along, so that integers stay exact past 2⁵³ and small terms survive large ones.</summary>
internal struct ExactSum
{
    private double _sum;
    private double _error;

    /// <summary>The nearest double.</summary>
    public readonly double Value => _sum + _error;

    /// <summary>What <see cref="Value"/> leaves out.</summary>
    public readonly double Remainder => _sum - Value + _error;

    public void Add(double term)
    {
        double next = _sum + term;
        double added = next - _sum;
        _error += _sum - (next - added) + (term - added);
        _sum = next;
    }
}
