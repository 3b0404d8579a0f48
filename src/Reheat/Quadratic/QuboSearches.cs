using Reheat.Solving;

namespace Reheat.Quadratic;

internal static class QuboSearches
{
    public static ISearch Prepare(Qubo qubo, Run run) => new PaperQuboSearch(qubo.Without(run.Settings.Pins), run.Settings);
}
