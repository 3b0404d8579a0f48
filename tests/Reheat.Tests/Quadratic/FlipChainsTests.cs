using Reheat.Quadratic;
using Reheat.Tests.Support;

namespace Reheat.Tests.Quadratic;

public class FlipChainsTests
{
    [Fact]
    public void Three_flips_that_gain_only_together_are_made_and_the_loss_after_them_is_not()
    {
        QuadraticModelBuilder builder = new QuadraticModelBuilder().AddLinear("a", 2).AddLinear("b", 5).AddLinear("c", 3).AddLinear("d", 9);
        var qubo = Qubo.OfModel(builder.AddQuadratic("a", "b", -4).AddQuadratic("b", "c", -7).AddQuadratic("c", "d", -1).Build());

        Assert.Equal([0, 0, 0, 0], qubo.Descend(new int[4]));
        Assert.Equal([1, 1, 1, 0], FlipChains.Descend(qubo, new int[4]));
    }

    [Fact]
    public void A_local_optimum_never_gets_worse_and_often_better()
    {
        int improved = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var qubo = Qubo.OfModel(RandomInputs.Model(60, 0.2, seed));
            int[] state = Enumerable.Range(0, 50).Aggregate(new int[qubo.Count], (values, _) => qubo.Descend(values));
            var (before, after) = (qubo.Energy(state), qubo.Energy(FlipChains.Descend(qubo, state)));

            Assert.True(after <= before + 1e-9);
            improved += after < before ? 1 : 0;
        }

        Assert.InRange(improved, 10, 40);
    }
}
