using Railtakt.Tests.Ttap;
using Railtakt.Ttap;

namespace Railtakt.Tests.Rules;

/// <summary>Time budgets, orders with conditions and turns in <c>ttap</c>.</summary>
public sealed class AdjustedRuleTests
{
    private static readonly TtapOptions Options = Adjusting.ForTrains with
    {
        MaxDelay = Duration.Minutes(2),
        CancelWeight = new(20_000),
        UnpairedWeight = new(100),
        TrainSetWeight = new(0),
        LongerStops = false,
    };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void TheLeastCostIsThatOfBruteForce(int shape)
    {
        var costly = 0;
        foreach (var seed in Enumerable.Range(100 * shape, 25))
        {
            var random = new Random(seed);
            var plan = Draw(random) with { Period = Duration.Minutes(20) };
            var rule = RuleOf(shape, random, within: 20);
            var solved = plan.Adjust(Options, rules: rule);
            var least = new FreeBruteForce(plan, Options) { Rules = [rule] }.LeastCost(ceiling: (solved.Objective ?? 0) + 1);
            Assert.Equal((seed, Status.Optimal, Math.Round(least)), (seed, solved.Status, Math.Round(solved.Objective ?? -1)));
            costly += least > plan.Adjust(Options).Objective ? 1 : 0;
        }

        Assert.True(costly >= 8, $"The rule cost something in only {costly} draws.");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void OnRealDaysTheyHoldAmongTrainsThatAreFarFromAnyWorks(int shape)
    {
        var changed = 0;
        foreach (var seed in Enumerable.Range(1000 + (100 * shape), 10))
        {
            var random = new Random(seed);
            var plan = Draw(random).Every(minutes: 20, times: 2).OnADay().Possessing("B-C", openTracks: 1).During(0, 5);
            var rule = RuleOf(shape, random, within: 15);
            var lazy = plan.Adjust(Options, rules: rule);
            Assert.Equal((seed, plan.Adjust(Options with { Method = Method.Whole }, rules: rule).Objective), (seed, lazy.Objective));
            changed += lazy.Objective > plan.Adjust(Options).Objective ? 1 : 0;
        }

        Assert.True(changed >= 3, $"The rule cost something in only {changed} draws.");
    }

    [Fact]
    public void WhenItsConnectionIsCancelledAFeederTakesTheNextTrainThatRuns()
    {
        var plan = Tiny.Plan("F: A 0, B 10", "G: D 0, B 12-14, C 20", "H: B 19, C 25").Possessing("D-B").WithPoint("B", NoTurning);
        var result = plan.Adjust(Options, rules: TestRules.AnyConnection("A", "B", "C", 3, 8));
        Assert.Equal(["F 11", "H 25"], result.Timetable().Trains.Select(train => $"{train.Id} {train.Calls[^1].Arrival.Seconds / 60}"));

        static Point NoTurning(Point point) => point with { CanTurn = false };
    }

    private static Plan Draw(Random random)
    {
        string[] ways = ["A {0}, B {1}", "B {0}, C {1}", "B {0}, C {1}", "B {0}, A {1}"];
        var trains =
            from index in Enumerable.Range(0, ways.Length)
            let start = random.Next(6) + (index == 2 ? 7 : 1)
            select $"T{index} R: " + string.Format(System.Globalization.CultureInfo.InvariantCulture, ways[index], start, start + 3);
        return Tiny.Plan([.. trains]) with { Norms = new() { Headway = Duration.Minutes(1), TerminalTime = Duration.Zero } };
    }

    private static IOperatingRule RuleOf(int shape, Random random, int within) => shape switch
    {
        0 => TestRules.AnyConnection("A", "B", "C", 2, random.Next(2, 4)),
        1 => TestRules.FewTurns("C", most: 1, within: random.Next(6, within + 1)),
        _ => TestRules.LevelCrossing("B", each: 2, most: random.Next(3, 6), within),
    };
}
