namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>−(x₁ + x₂)(x₁ + x₂ − 3/2): a hill parts the local minimum (0, 0) from the global one, (1, 1).</summary>
internal sealed class TwoBitEnergy : IDifferentiableEnergy
{
    public int VariableCount => 2;

    public int ValueCount => 2;

    public double Energy(ReadOnlySpan<int> values) => -(values[0] + values[1]) * (values[0] + values[1] - 1.5);

    public void Gradient(ReadOnlySpan<int> values, Span<double> gradient) => gradient.Fill(1.5 - (2 * (values[0] + values[1])));
}

/// <summary>x⁴/4 − 4x³/3 + 15x²/8 on 0 to 4. It is least at 0, but near 2 and 3 its gradient points to 2.5.</summary>
internal sealed class QuarticEnergy : IDifferentiableEnergy
{
    public int VariableCount => 1;

    public int ValueCount => 5;

    public double Energy(ReadOnlySpan<int> values)
    {
        double x = values[0];
        return x * x * ((x * x / 4) - (4 * x / 3) + (15.0 / 8));
    }

    public void Gradient(ReadOnlySpan<int> values, Span<double> gradient) => gradient[0] = values[0] * (values[0] - 1.5) * (values[0] - 2.5);
}
