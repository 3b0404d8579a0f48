using Reheat.Quadratic;
using Reheat.Tests.Support;

namespace Reheat.Tests.Quadratic;

public class QuboReductionTests
{
    [Theory]
    [InlineData(Weights.Mixed, VariableType.Binary, 0.25)]
    [InlineData(Weights.MixedReal, VariableType.Binary, 0.5)]
    [InlineData(Weights.Mixed, VariableType.Spin, 0.3)]
    [InlineData(Weights.MixedReal, VariableType.Spin, 0.4)]
    public void Removing_variables_keeps_the_optimum_of_a_model(Weights weights, VariableType type, double density)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            QuadraticModel model = RandomInputs.Model(10, density, seed, weights, type);
            AssertKeepsOptimum(new QuadraticProblem(model), Qubo.OfModel(model));
        }
    }

    [Theory]
    [InlineData(Weights.Unit)]
    [InlineData(Weights.MixedReal)]
    public void Removing_variables_keeps_the_optimum_of_a_cut(Weights weights)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Graph graph = RandomInputs.Graph(11, 0.42, seed, edgeWeights: weights);
            AssertKeepsOptimum(new MaxCut(graph), Qubo.OfCut(graph.Edges));
        }
    }

    [Fact]
    public void Capping_penalties_keeps_the_optimum_and_narrows_the_lanes()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Graph graph = RandomInputs.Graph(11, 0.5, seed, Weights.Positive);
            var qubo = Qubo.OfIndependentSet(graph.Edges, graph.VertexWeights!, penalty: 1e9);
            Qubo capped = qubo.WithPenaltiesCapped();

            Assert.Equal(-Enumeration.Optimum(new IndependentSet(graph)), qubo.Energy(Enumeration.States(11, 2).MinBy(state => capped.Energy(state))));
            Assert.Equal(LaneType.Double, LaneFormat.Of(qubo).Type);
            Assert.True(LaneFormat.Of(capped).Type <= LaneType.Int16);
        }
    }

    private static void AssertKeepsOptimum(Problem problem, Qubo qubo)
    {
        var reduction = new QuboReduction(qubo.WithPenaltiesCapped(), () => false);
        int[] best = Enumeration.States(reduction.Kernel.Count, 2).MinBy(state => reduction.Kernel.Energy(state))!;
        double optimum = Enumeration.Optimum(problem);

        Assert.Equal(optimum, problem.Score(reduction.Lift(best)).Objective, 9);
        Assert.Equal(problem.Sense == Sense.Minimize ? optimum : -optimum, reduction.Kernel.Energy(best), 9);
    }
}
