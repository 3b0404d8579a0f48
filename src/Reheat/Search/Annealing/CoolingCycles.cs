namespace Reheat.Search;

/// <summary>
/// How the default method anneals. A quick calibration finds the critical temperature from the specific heat. Each cycle
/// then reheats to it, and cools only as far as earlier cycles still improved, since below that the chain wanders.
/// Cycles grow while longer ones pay, and the last is stretched to end with the budget.
/// </summary>
/// <param name="chain">The chain.</param>
/// <param name="sampler">The sampler to cool.</param>
/// <param name="range">The temperatures that the input's coefficients suggest.</param>
/// <param name="style">The part of them that a cycle covers.</param>
internal sealed class CoolingCycles(Chain chain, ISweepSampler sampler, TemperatureRange range, ReheatStyle style = ReheatStyle.Critical)
{
    // Calibration aims at this share of the budget, and may take three times that. With fewer sweeps it shows only how the sampler lags.
    private const double CalibrationShare = 0.03;
    private const double MaxCalibrationShare = 3 * CalibrationShare;
    private const int MinCalibrationSweeps = 30;
    private const int AmpleCalibrationSteps = 1024;
    private const double CalibrationMeltShare = 0.125;

    // Without calibration a cycle cools by this factor.
    private const double GuessedSpan = 8;

    // A cycle begins by forgetting the last one, and ends by settling into a local optimum.
    private const double MeltShare = 0.04;
    private const double QuenchShare = 0.02;

    // A crystal survives well above the temperature at which it formed. After so many equal results, a cycle melts it at the hottest.
    private const int MaxRepeats = 2;

    // A cycle starts at this ratio to the critical temperature. The peak is uncertain by about a tenth, and too cold
    // costs more than too hot. Below the minimum, a cycle would not get away from where the last one ended.
    private const double MaxStartRatio = 1.1;
    private const double MinStartRatio = 0.85;

    // A cycle cools past the usual temperature of the last improvement by this factor, which it follows at least at this rate.
    private const double Undercool = 1.25;
    private const double MinFollowingRate = 0.15;

    // With less of the budget than this there are rivals, so the first cycle is a short trial for comparing them.
    private const double Shared = 0.9;
    private const double TrialShare = 0.03;

    // A record by this many times the temperature is no luck: the cycle was better for being longer.
    private const double ClearGain = 5;
    private const double NegligibleGain = 1e-6;
    private const double GrowthAfterClearGain = 4;
    private const double GrowthAfterGain = 1.5;
    private const double MinGrowth = 1.01;

    // A crystal needs time to grow, and no record tells how much, so those cycles begin long and grow steadily.
    private const int MeltingSweeps = 2000;
    private const double MeltingGrowth = 1.05;

    // With room for fewer cycles than this, one long cycle is better.
    private const double MinCyclesLeft = 2.5;
    private const int SingleCoolingLength = 100;

    private const int MinSteps = 64;
    private const int TimedSteps = 16;
    private const int FirstSweeps = 100;

    private readonly Budget _budget = chain.Budget;
    private double _cold = Math.Max(range.Coldest, range.Guess / GuessedSpan);
    private double _steps = Math.Max(MinSteps, FirstSweeps * sampler.StepsPerSweep);
    private double _spentPerStep;
    private double _growth;
    private int _cycles;
    private double _lastBest;
    private int _repeats;

    public ISweepSampler Sampler => sampler;

    /// <summary>The lowest energy that any cycle has reached.</summary>
    public double Record { get; private set; }

    public double CriticalTemperature { get; private set; } = range.Guess;

    /// <summary>Whether the cycle that was stretched to the end of its share has run.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Reheats and cools once. Afterwards the sampler's best is this cycle's best. After the last cycle it stays cold.</summary>
    /// <param name="share">The part of the remaining budget that cycles may use.</param>
    public void Cool(double share)
    {
        if (IsFinished)
        {
            chain.Annealer.Hold(sampler, Math.Min(_cold, range.Coldest), steps: double.PositiveInfinity);
            return;
        }

        if (_cycles++ == 0)
        {
            Calibrate();
            _steps = style == ReheatStyle.Melting ? Math.Max(_steps, MeltingSweeps * sampler.StepsPerSweep) : _steps;
            _steps = share < Shared ? Math.Min(_steps, Math.Max(MinSteps, TrialShare / _spentPerStep)) : _steps;
        }
        else
        {
            chain.CountReheat();
            _steps *= _growth;
        }

        double allowed = share * (1 - _budget.Spent);
        IsFinished = !chain.Settings.Options.Reheat || MinCyclesLeft * _steps * _spentPerStep > allowed;
        RunCycle(IsFinished ? StepsOfLastCycle() : _steps, allowed);
    }

    private void RunCycle(double steps, double allowed)
    {
        var (stepsBefore, spentBefore) = (_budget.Steps, _budget.Spent);
        double hot = StartTemperature();
        _cold = style == ReheatStyle.Melting ? hot / range.UsefulSpan : _cold;
        bool melts = style == ReheatStyle.Melting || (style == ReheatStyle.Critical && _repeats >= MaxRepeats);
        chain.Annealer.Run(sampler, new(melts ? range.Hottest : hot, hot) { Steps = MeltShare * steps, Until = spentBefore + (MeltShare * allowed) });
        sampler.ForgetBest();
        double? improvedAt = chain.Annealer.Run(sampler, new(hot, _cold) { Steps = steps, Until = spentBefore + ((1 - QuenchShare) * allowed) });
        var quench = new Schedule(_cold, Math.Min(_cold, range.Coldest)) { Steps = QuenchShare * steps, Until = spentBefore + allowed };
        improvedAt = chain.Annealer.Run(sampler, quench) ?? improvedAt;
        _spentPerStep = SpentPerStepSince(stepsBefore, spentBefore);
        Adapt(improvedAt ?? hot);
    }

    private double StartTemperature() => style switch
    {
        ReheatStyle.Critical => Math.Clamp(range.UsefulSpan * _cold, MinStartRatio * CriticalTemperature, MaxStartRatio * CriticalTemperature),
        ReheatStyle.Mild => Math.Min(range.UsefulSpan * _cold, MinStartRatio * CriticalTemperature),
        _ => MinStartRatio * CriticalTemperature,
    };

    /// <summary>Cools once, quickly, over all temperatures that could matter. An input too large for that keeps the guess.</summary>
    private void Calibrate()
    {
        // The first steps include compiling the sampler. So may the end of its first sweep, which spoils one of two timings.
        chain.Annealer.Hold(sampler, range.Guess, steps: 2);
        _spentPerStep = Math.Min(TimeSteps(), TimeSteps());
        var (stepsBefore, spentBefore) = (_budget.Steps, _budget.Spent);
        double minSteps = MinCalibrationSweeps * sampler.StepsPerSweep;
        if (MaxCalibrationShare / _spentPerStep >= minSteps)
        {
            double steps = Math.Clamp(CalibrationShare / _spentPerStep, Math.Max(MinSteps, minSteps), Math.Max(_steps, AmpleCalibrationSteps));
            var curve = new HeatCurve();
            chain.Annealer.Hold(sampler, range.Hottest, CalibrationMeltShare * steps, until: _budget.Spent + CalibrationShare);
            chain.Annealer.Run(sampler, new(range.Hottest, range.Coldest) { Steps = steps, Until = _budget.Spent + MaxCalibrationShare }, curve);
            _spentPerStep = SpentPerStepSince(stepsBefore, spentBefore);
            (CriticalTemperature, _cold) = curve.Read() ?? (CriticalTemperature, _cold);
            _cold = range.HasSeveralScales ? range.Coldest : _cold;
            chain.CriticalTemperature = CriticalTemperature;
        }

        Record = sampler.BestEnergy;
    }

    private double TimeSteps()
    {
        var (stepsBefore, spentBefore) = (_budget.Steps, _budget.Spent);
        chain.Annealer.Hold(sampler, range.Guess, TimedSteps);
        return SpentPerStepSince(stepsBefore, spentBefore);
    }

    private double SpentPerStepSince(long steps, double spent) => (_budget.Spent - spent) / Math.Max(1, _budget.Steps - steps);

    /// <summary>As many as the budget allows. A single cooling with no budget to fit is simply a long one.</summary>
    private double StepsOfLastCycle() =>
        _spentPerStep > 0 && (chain.Settings.HasHorizon || chain.Settings.Options.Reheat) ? double.PositiveInfinity : SingleCoolingLength * _steps;

    private void Adapt(double improvedAt)
    {
        // The cold end follows a running mean of where cycles last improved, and at most halves at a time.
        double wanted = Math.Min(Math.Max(improvedAt / Undercool, _cold / 2), CriticalTemperature / Undercool);
        _cold *= range.HasSeveralScales ? 1 : Math.Pow(wanted / _cold, Math.Max(MinFollowingRate, 1 / (_cycles + (2 * MinFollowingRate))));

        (_repeats, _lastBest) = (sampler.BestEnergy == _lastBest ? _repeats + 1 : 0, sampler.BestEnergy);
        double gain = (Record - sampler.BestEnergy) / CriticalTemperature;
        Record = Math.Min(Record, sampler.BestEnergy);
        _growth = style == ReheatStyle.Melting ? MeltingGrowth : gain > ClearGain ? GrowthAfterClearGain : gain > NegligibleGain ? GrowthAfterGain : MinGrowth;
    }
}
