using Reheat.Search;
using Reheat.Tests.Support;

namespace Reheat.Tests.Search;

public class CoolingCyclesTests
{
    private static readonly TemperatureRange Range = new(Hottest: 100, Guess: 10, Coldest: 0.1) { UsefulSpan = 1.2 };

    [Fact]
    public void A_melting_cycle_begins_at_the_hottest_and_a_mild_one_below_the_critical_temperature()
    {
        Assert.Equal(Range.Hottest, Cycles(ReheatStyle.Melting).Select(cycle => cycle.Hottest).Min(), 5.0);
        Assert.All(Cycles(ReheatStyle.Mild), cycle => Assert.InRange(cycle.Hottest, Range.Coldest, 0.9 * cycle.Critical));
    }

    [Fact]
    public void Cycles_begin_near_the_critical_temperature_until_their_result_repeats()
    {
        var cycles = Cycles(ReheatStyle.Critical);

        Assert.InRange(cycles[0].Hottest / cycles[0].Critical, 0.8, 1.2);
        Assert.True(cycles[^1].Hottest > 0.5 * Range.Hottest);
    }

    /// <summary>Six cycles after the first, which also calibrates.</summary>
    private static (double Hottest, double Critical)[] Cycles(ReheatStyle style)
    {
        var (chain, sampler) = (new MadeUpSearch(new() { Steps = 1_000_000 }).NewChain(), new Thermometer());
        var cycles = new CoolingCycles(chain, sampler, Range, style);
        (double, double) Next(int cycle)
        {
            sampler.Hottest = 0;
            cycles.Cool(share: 1);
            return (sampler.Hottest, cycles.CriticalTemperature);
        }

        return Enumerable.Range(0, 7).Select(Next).ToArray()[1..];
    }

    /// <summary>Never moves, and notes the highest temperature.</summary>
    private sealed class Thermometer : ISweepSampler
    {
        public double Hottest { get; set; }

        public double Energy => 1;

        public double BestEnergy => 1;

        public long StepWork => 100;

        public double StepsPerSweep => 1;

        public void Step(double temperature) => Hottest = Math.Max(Hottest, temperature);

        public void ForgetBest()
        {
        }

        public int[] Current() => MadeUpSearch.Ones(1);

        public int[] Best() => Current();
    }
}
