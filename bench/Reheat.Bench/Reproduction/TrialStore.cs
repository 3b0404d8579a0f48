using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reheat.Bench.Reproduction;

/// <summary>Makes each run once and keeps it as a line of JSON, so that experiments share runs and can be resumed.</summary>
internal sealed class TrialStore
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string _path;
    private readonly Dictionary<string, Trial> _trials = [];

    public TrialStore(string path)
    {
        _path = path;
        foreach (var (index, line) in (File.Exists(path) ? File.ReadLines(path) : []).Index())
        {
            try
            {
                Trial trial = JsonSerializer.Deserialize<Trial>(line, Json) ?? throw new JsonException();
                _trials[trial.Key] = trial;
            }
            catch (JsonException exception)
            {
                throw new InputException(path, index + 1, "this is not a recorded run. Delete the line to make the run again.", exception);
            }
        }
    }

    /// <summary>A chain's course depends only on the seed and its number, so a run with more chains serves for one with fewer.</summary>
    public Trial Run(Subject subject, SolveOptions options)
    {
        options = options with { Seed = options.Seed ?? subject.Seed };
        int chains = options.Chains ?? 1;
        string key = KeyOf(subject, options);
        if (!_trials.TryGetValue(key, out Trial? trial) || trial.Objectives.Length < chains)
        {
            Problem problem = subject.Problem;
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Result result = Solver.SolveAny(problem, options);
            _trials[key] = trial = Trial.Of(key, result, Environment.CpuUsage.TotalTime - before);
            File.AppendAllLines(_path, [JsonSerializer.Serialize(trial, Json)]);
        }

        return trial with { Objectives = [.. trial.Objectives.Take(chains)] };
    }

    // It names every option that some experiment varies.
    private static string KeyOf(Subject subject, SolveOptions options) =>
        $"{subject.Name} {options.Method} seed={options.Seed} L={options.Steps} T={options.InitialTemperature}..{options.FinalTemperature} "
        + (options.Reheat ? $"skip={options.SkipSteps} N={options.WanderingSteps} eps={options.WanderingThreshold}" : "plain")
        + (options.Trace ? " traced" : "");
}
