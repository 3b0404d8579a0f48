namespace Reheat.Search;

/// <summary>A whole search of another family, on the kernel in that family's disguise. A turn is one turn of its own portfolio.</summary>
/// <param name="name">The strategy's name.</param>
/// <param name="weighting">Its weight.</param>
/// <param name="host">Its chain.</param>
/// <param name="guest">The other search. Its presolve must lift any state to a feasible one of the host's kernel, and must not be exact.</param>
/// <param name="energy">The energy of a state of the host's kernel.</param>
internal sealed class GuestStrategy(string name, Weighting weighting, Chain host, ISearch guest, Func<int[], double> energy)
    : Strategy(name, weighting with { IsSteady = true })
{
    private Portfolio? _portfolio;
    private Cost _best = Cost.None;

    public override Cost TakeTurn(double share)
    {
        _portfolio ??= new Chain(host, guest, HandOver).NewPortfolio();
        _portfolio.TakeTurn(share);
        return _best;
    }

    public override void End() => _portfolio?.End();

    private void HandOver(int[] state)
    {
        var cost = new Cost(energy(state));
        _best = cost.IsBetterThan(_best) ? cost : _best;
        host.Incumbent.Adopt(state, cost);
    }
}
