using System.Globalization;

namespace Reheat.Bench.Reproduction;

/// <summary>The mean of a sample and its standard error, which is NaN for a single value.</summary>
internal readonly record struct Estimate(double Mean, double Error, int Count) : IFormattable
{
    // Student's t for a 95% interval, by sample size. A size between two rows takes the stricter.
    private static readonly (int Count, double T)[] Quantiles = [(2, 12.71), (3, 4.30), (4, 3.18), (5, 2.78), (8, 2.36), (16, 2.13), (32, 2.04), (64, 2.00)];

    /// <summary>Whether the 95% confidence interval of a gain leaves out zero, and on which side.</summary>
    public string Verdict => Mean > Margin ? "better" : Mean < -Margin ? "worse" : Mean == 0 && Error == 0 ? "same" : "unclear";

    private double Margin
    {
        get
        {
            int count = Count;
            return Error * Array.FindLast(Quantiles, row => row.Count <= count).T;
        }
    }

    public static Estimate Of(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.Average();
        return new(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length), values.Length);
    }

    /// <summary>The mean difference of paired values. Pairing takes the spread between graphs out of the error.</summary>
    public static Estimate OfGain(IEnumerable<double> before, IEnumerable<double> after) => Of(after.Zip(before, (second, first) => second - first));

    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Mean.ToString(format, CultureInfo.InvariantCulture) + (double.IsNaN(Error) ? "" : $" ± {Error.ToString(format, CultureInfo.InvariantCulture)}");
}
