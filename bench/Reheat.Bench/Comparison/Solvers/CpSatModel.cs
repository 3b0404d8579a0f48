using Google.OrTools.Sat;

namespace Reheat.Bench.Comparison.Solvers;

/// <summary>The textbook Boolean model of each problem, always maximised.</summary>
internal sealed class CpSatModel
{
    private readonly FloatObjectiveProto _objective = new() { Maximize = true };
    private readonly LinearExpr[] _values;

    public CpSatModel(Problem problem)
    {
        _values = problem switch
        {
            SetProblem sets => AddIndependentSet(Translation.ToIndependentSet(sets)),
            MaxCut cut => AddCut(cut.Graph),
            QuadraticProblem quadratic => AddQubo(quadratic.Model),
            _ => AddPartition((BalancedPartition)problem),
        };
        Model.Model.FloatingPointObjective = _objective;
    }

    public CpModel Model { get; } = new();

    public int[] ReadAnswer(CpSolver solver) => Array.ConvertAll(_values, value => (int)solver.Value(value));

    private LinearExpr[] AddIndependentSet(Graph graph)
    {
        BoolVar[] chosen = NewBits(graph.VertexCount, graph.VertexWeight);
        foreach (var (from, to, _) in Translation.EdgesOf(graph.Edges))
        {
            Model.AddBoolOr([chosen[from].Not(), chosen[to].Not()]);
        }

        return [.. chosen];
    }

    private LinearExpr[] AddCut(Graph graph)
    {
        BoolVar[] side = NewBits(graph.VertexCount, _ => 0);
        foreach (var (from, to, weight) in Translation.EdgesOf(graph.Edges))
        {
            BoolVar cut = NewBit(weight);
            Model.AddBoolOr([side[from], side[to], cut.Not()]);
            Model.AddBoolOr([side[from].Not(), side[to].Not(), cut.Not()]);
            Model.AddBoolOr([side[from].Not(), side[to], cut]);
            Model.AddBoolOr([side[from], side[to].Not(), cut]);
        }

        return [.. side];
    }

    private LinearExpr[] AddQubo(QuadraticModel model)
    {
        var (linear, pairs) = Translation.ToMaximisedQubo(model);
        BoolVar[] bits = NewBits(linear.Length, variable => linear[variable]);
        foreach (var (from, to, weight) in pairs)
        {
            BoolVar both = NewBit(weight);
            Model.AddImplication(both, bits[from]);
            Model.AddImplication(both, bits[to]);
            Model.AddBoolOr([bits[from].Not(), bits[to].Not(), both]);
        }

        return [.. bits];
    }

    private LinearExpr[] AddPartition(BalancedPartition problem)
    {
        Graph graph = problem.Graph;
        BoolVar[][] inPart = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => NewBits(problem.Parts, _ => 0))];
        Array.ForEach(inPart, parts => Model.AddExactlyOne(parts));
        long[] weights = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => (long)graph.VertexWeight(vertex))];
        for (int part = 0; part < problem.Parts; part++)
        {
            Model.Add(LinearExpr.WeightedSum(inPart.Select(parts => parts[part]), weights) <= (long)problem.MaxPartWeight);
        }

        foreach (var (from, to, weight) in Translation.EdgesOf(graph.Edges))
        {
            BoolVar cut = NewBit(-weight);
            for (int part = 0; part < problem.Parts; part++)
            {
                Model.AddBoolOr([inPart[from][part].Not(), inPart[to][part], cut]);
            }
        }

        return Array.ConvertAll(inPart, parts => LinearExpr.WeightedSum(parts, Enumerable.Range(0, problem.Parts)));
    }

    private BoolVar[] NewBits(int count, Func<int, double> gain) => [.. Enumerable.Range(0, count).Select(index => NewBit(gain(index)))];

    private BoolVar NewBit(double gain)
    {
        BoolVar bit = Model.NewBoolVar("");
        if (gain != 0)
        {
            _objective.Vars.Add(bit.Index);
            _objective.Coeffs.Add(gain);
        }

        return bit;
    }
}
