using Reheat.Bench.Output;

namespace Reheat.Bench.Reproduction.Experiments;

/// <summary>How often a few steps at a constant temperature lead from a trap to a toy problem's minimum.</summary>
internal sealed class EscapeRate(string name, string title, IDifferentiableEnergy energy, int[] trap, int[] minimum, string description) : IExperiment
{
    private const int Steps = 20;

    private static readonly double[] Temperatures = [0.05, 0.1, 0.2, 0.3, 0.5, 1, 2];

    private static readonly (string Name, SolveOptions Options)[] Samplers =
    [
        ("PAS", new() { Method = Method.Pas }),
        ("DMALA, α = 0.2", new() { Method = Method.Dmala, StepSize = 0.2 }),
        ("DMALA, adaptive", new() { Method = Method.Dmala }),
        ("DLMC", new() { Method = Method.Dlmc }),
    ];

    public static EscapeRate TwoBits { get; } = new(
        "escape", "Escape rate against temperature", new TwoBitEnergy(), [0, 0], [1, 1],
        "The energy is −(x₁ + x₂)(x₁ + x₂ − 3/2), and chains go from (0, 0) to (1, 1). In the paper the rate of PAS, DMALA and DLMC falls sharply with the temperature.");

    public static EscapeRate Quartic { get; } = new(
        "misleading-gradient", "A misleading gradient", new QuarticEnergy(), [2], [0],
        "The energy is x⁴/4 − 4x³/3 + 15x²/8 on the integers 0 to 4, and chains go from 2 to 0. The paper argues, without a run, that the gradient holds a chain at 2 and 3. "
        + "Our samplers propose any value, with no cost for its distance.");

    public string Name => name;

    public string Title => title;

    public void Run(Lab lab)
    {
        int chains = lab.Effort.Chains(100_000, quick: 1000);
        double[][] rates = Array.ConvertAll(Samplers, sampler => Array.ConvertAll(Temperatures, temperature => Measure(sampler.Options, temperature, chains)));
        lab.Page.Paragraph($"{description} The figure is the share of {chains:N0} chains that arrive within {Steps} steps. Its standard error is at most {0.5 / Math.Sqrt(chains):F3}.");
        lab.Page.Table(
            ["Temperature", .. Temperatures.Select(temperature => $"{temperature}")],
            Samplers.Zip(rates, string[] (sampler, row) => [sampler.Name, .. row.Select(rate => $"{rate:F3}")]));

        var plot = new Plot(title, Plot.Logarithmic("Temperature"), Plot.Linear("Share of chains that escape"));
        foreach (var (sampler, row) in Samplers.Zip(rates))
        {
            plot.Line(sampler.Name, Temperatures.Zip(row));
        }

        lab.Show(name, plot);
    }

    public double Measure(SolveOptions sampler, double temperature, int chains)
    {
        SolveOptions options = sampler with
        {
            Steps = Steps,
            Chains = chains,
            Seed = 1,
            Start = trap,
            Reheat = false,
            Schedule = ScheduleShape.Constant,
            InitialTemperature = temperature,
        };
        double least = energy.Energy(minimum);
        return Solver.Solve(new CustomProblem(energy), options).Outcome.ChainSummaries.Average(chain => chain.BestEnergy <= least ? 1 : 0);
    }
}
