using Reheat.Search;
using Reheat.Tests.Support;

namespace Reheat.Tests.Search;

/// <summary>Made-up strategies whose turns are one step each, and whose results are scripted.</summary>
public class PortfolioTests
{
    private const int Turns = 2000;
    private static readonly Weighting Flexible = new(Initial: 1, Min: 0.1, Max: 1);

    [Fact]
    public void Work_is_shared_in_proportion_to_weight_whatever_a_turn_costs()
    {
        Scripted[] ran = Run(new(new(3, 3, 3), _ => new(5)), new(new(1, 1, 1), _ => new(5)) { TurnWork = 40_000 });

        Assert.Equal(3, (double)ran[0].Work / ran[1].Work, 0.05);
    }

    [Fact]
    public void A_strategy_that_sets_records_takes_the_time_and_the_other_is_never_dropped()
    {
        Scripted[] ran = Run(new(Flexible, _ => new(5)), new(Flexible, turn => new(-turn)));

        Assert.InRange(ran[0].Shares.Count, 8, Turns / 50);
    }

    [Fact]
    public void A_strategy_that_was_behind_gets_the_lead_once_it_passes_the_other()
    {
        Scripted[] ran = Run(new(Flexible, _ => new(0)), new(Flexible, turn => new(turn < 6 ? 50 : -turn)));

        Assert.InRange(ran[1].Shares.Count, 0.9 * Turns, Turns);
    }

    [Fact]
    public void A_near_miss_keeps_its_weight()
    {
        Scripted[] ran = Run(new(Flexible, _ => new(0)), new(Flexible with { NearMiss = 1 }, _ => new(1)), new(Flexible, _ => new(1)));

        Assert.InRange(ran[1].Shares.Count, 20 * ran[2].Shares.Count, Turns);
    }

    [Fact]
    public void A_feasible_result_leads_a_broken_one_of_lower_energy()
    {
        Scripted[] ran = Run(new(Flexible, turn => new(-turn, Violation: 1)), new(Flexible, _ => new(100)));

        Assert.InRange(ran[1].Shares.Count, 0.9 * Turns, Turns);
    }

    [Fact]
    public void A_strategy_is_told_its_share_and_a_clear_leader_is_promised_everything()
    {
        Scripted[] even = Run(new(Weighting.Sole, _ => new(1)), new(Weighting.Sole, _ => new(1)));
        Scripted[] uneven = Run(new(new(4, 4, 4), _ => new(1)), new(Weighting.Sole, _ => new(1)));

        Assert.Equal([0.5, 0.5, 1, 0.2], even.Concat(uneven).Select(strategy => strategy.Shares[^1]));
    }

    [Fact]
    public void The_first_strategy_spends_what_no_open_one_wants()
    {
        Scripted[] ran = Run(new(Flexible, _ => new(1)) { WantedTurns = 3 }, new(Flexible, _ => new(1)) { WantedTurns = 5 });

        Assert.Equal([Turns - 5, 5], ran.Select(strategy => strategy.Shares.Count));
    }

    [Fact]
    public void A_steady_strategy_waits_while_another_is_rising()
    {
        Scripted[] ran = Run(new(Flexible, _ => new(1)) { RisingTurns = Turns }, new(Flexible with { IsSteady = true }, _ => new(0)));

        Assert.Empty(ran[1].Shares);
    }

    [Fact]
    public void A_run_too_short_to_pay_for_setting_up_a_rival_is_left_to_the_first_strategy()
    {
        Scripted[] ran = Run(new(Weighting.Sole, _ => new(1)) { TurnWork = 1 }, new(Weighting.Sole, _ => new(0)));

        Assert.Empty(ran[1].Shares);
    }

    [Fact]
    public void A_rival_starts_once_the_first_strategy_has_done_the_work_of_setting_it_up()
    {
        Scripted[] ran = Run(new(Weighting.Sole, _ => new(1)), new(Weighting.Sole with { MinSetUpWork = 5_000_000 }, _ => new(1)));

        Assert.Equal(5_000_000, ran[0].Work - ran[1].Work, 20_000.0);
    }

    [Fact]
    public void A_strategy_can_be_left_out_by_name()
    {
        Scripted[] strategies = [new(Flexible, _ => new(1), "left out"), new(Flexible, _ => new(1))];

        Assert.Equal([0, 10], RunWith(new() { Steps = 10, Without = "left out" }, strategies).Select(strategy => strategy.Shares.Count));
    }

    private static Scripted[] Run(params Scripted[] strategies) => RunWith(new() { Steps = Turns }, strategies);

    private static Scripted[] RunWith(SolveOptions options, Scripted[] strategies)
    {
        Chain chain = new MadeUpSearch(options) { Strategies = _ => [.. strategies] }.NewChain();
        Array.ForEach(strategies, strategy => strategy.Chain = chain);
        Assert.Equal(StopReason.Steps, chain.Search().StopReason);
        return strategies;
    }

    private sealed class Scripted(Weighting weighting, Func<int, Cost> resultOfTurn, string name = "scripted") : Strategy(name, weighting)
    {
        public Chain? Chain { get; set; }

        public int TurnWork { get; init; } = 10_000;

        public int WantedTurns { get; init; } = int.MaxValue;

        public int RisingTurns { get; init; }

        public List<double> Shares { get; } = [];

        public int Work => TurnWork * Shares.Count;

        public override bool IsOpen => Shares.Count < WantedTurns;

        public override bool IsRising => Shares.Count < RisingTurns;

        public override Cost TakeTurn(double share)
        {
            Shares.Add(share);
            Chain!.Budget.CountStep(TurnWork);
            Chain.Incumbent.Offer(MadeUpSearch.Ones(1), new(1));
            return resultOfTurn(Shares.Count);
        }
    }
}
