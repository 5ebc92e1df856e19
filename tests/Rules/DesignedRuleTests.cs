using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.Periodic;
using Railtakt.Pesp;

namespace Railtakt.Tests.Rules;

/// <summary>What the steps that design make of a rule, against the rule's own check.</summary>
public sealed class DesignedRuleTests
{
    public static TheoryData<int> Shapes => [.. Enumerable.Range(0, 10)];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void ATimetableMeetsTheActivitiesOfARuleExactlyWhereItPassesTheCheck(int shape)
    {
        var verdicts = new List<bool>();
        foreach (var seed in Enumerable.Range(100 * shape, 25))
        {
            var random = new Random(seed);
            var (plan, rule) = Draw(shape, random);
            var brief = new DesignBrief(new()) { RespectsInfrastructure = false, Statement = Statement.Of(plan, [rule]) };
            var network = new TimetableNetwork(plan, brief);
            for (var trial = 0; trial < 40; trial++)
            {
                var times = RandomTimes(network, random);
                var timetable = network.PlanAt(times, Timing.Designed);
                var holds = network.Unmet.Count == 0 && network.Problem.Holds(times);
                verdicts.Add(!rule.Check(timetable).Any());
                Assert.True(holds == verdicts[^1] || (!holds && network.Narrowed.Count > 0), $"Seed {seed}: {Text(timetable)}");
                Assert.True(verdicts[^1] != rule.StatedOnce().Check(timetable).Any(), $"Seed {seed}, stated once: {Text(timetable)}");
            }
        }

        Assert.InRange(verdicts.Count(passes => passes), 20, verdicts.Count - 20);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void TheSearchAndTheSolverFindTheSameLeastSlackUnderARule(int shape)
    {
        var solved = 0;
        foreach (var seed in Enumerable.Range(5000 + (100 * shape), 8))
        {
            var (plan, rule) = Draw(shape, new(seed));
            var proven = new PespStep(new() { Method = SearchMethod.Whole }).Under(plan, rule);
            var searched = new PespStep(new() { Method = SearchMethod.Search }).Under(plan, rule, work: 0.02);
            Assert.True(proven.Plan is null == searched.Plan is null, $"Seed {seed}: {proven.Status} and {searched.Status}.");
            Assert.Equal(proven.Objective ?? -1, searched.Objective ?? -1, 3);
            solved += proven.Plan is null ? 0 : 1;
        }

        Assert.True(solved >= 2, $"Only {solved} have a timetable.");
    }

    [Fact]
    public void TrainsPassALevelCrossingTogetherWhereItsTimeWouldNotDoOtherwise()
    {
        var plan = Tiny.Plan("X: A 0, ~B 5, C 10", "Y: C 20, ~B 25, A 30");
        var rule = TestRules.LevelCrossing("B", each: 3, most: 3, within: 60);
        var trains = new PespStep(new()).Under(plan, rule).Timetable().Trains;
        Assert.Equal(trains[0].Calls[1].Departure.Within(plan.Period), trains[1].Calls[1].Departure.Within(plan.Period));
    }

    [Fact]
    public void TheGridStatesARulesHalfMinutes()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: A 20, B 30");
        var rule = new Railtakt.Ttap.Rules.PlatformRule(new() { Clearance = new(90) });
        var brief = new DesignBrief(new()) { Statement = Statement.Of(plan.WithPlatforms("B", 1), [rule]) };
        Assert.Equal(new Duration(30), new TimetableNetwork(plan, brief).Grid.Step);
    }

    [Fact]
    public void AProtectedConnectionIsDesignedAsShortAsItCanBe()
    {
        var plan = Tiny.Plan("F: A 0, B 10", "G: B 11, C 20");
        var trains = new PespStep(new()).Under(plan, TestRules.Connection("F", "G", "B", 4)).Timetable().Trains;
        Assert.Equal(Duration.Minutes(4), (trains[1].Calls[0].Departure - trains[0].Calls[1].Arrival).Modulo(plan.Period));
    }

    [Fact]
    public void OfSeveralWaysOneIsFoundThatFitsAndNothingIsClaimedOfTheOthers()
    {
        // Y is the nearer as given, but wishes keep it away.
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 15, C 20", "Z: B 40, C 45");
        CallEvent arrival = new("X", 1, IsArrival: true), departure = new("Y", 0, IsArrival: false);
        var rule = TestRules.AnyConnection("A", "B", "C", 3, 8);
        Assert.NotNull(new PespStep(new()).Under(plan.Wishing(ActivityKind.Sync, arrival, departure, 30, 35), rule).Plan);

        var byClock = plan.Wishing(ActivityKind.FixedTime, null, arrival, 0, 5).Wishing(ActivityKind.FixedTime, null, departure, 30, 35);
        Assert.NotNull(new PespStep(new()).Under(byClock, rule).Plan);

        var neither = byClock.Wishing(ActivityKind.FixedTime, null, departure with { Train = "Z" }, 45, 50);
        Assert.Equal(Status.NoSolution, new PespStep(new()).Under(neither, rule).Status);
        Assert.StartsWith("keeps to one of the ways", Assert.Single(Reservations.InDesigning(rule, plan)), StringComparison.Ordinal);
    }

    [Fact]
    public void ARuleThatCannotBeMetOrStatesTooLittleIsNamedBeforehand()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: A 4, B 14");
        var headway = TestRules.Headway("A-B", 10);
        Assert.Empty(Reservations.InDesigning(headway, plan));
        Assert.StartsWith("may miss", Assert.Single(Reservations.InDesigning(headway.OnlyChecked(), plan)), StringComparison.Ordinal);

        var oneTurn = TestRules.FewTurns("B", most: 1, within: 60);
        Assert.Contains("no times meet the rule \"few turns\" at B", Assert.Single(Reservations.InDesigning(oneTurn, plan)));
        Assert.Equal(Status.Infeasible, new PespStep(new()).Under(plan, oneTurn).Status);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(50)]
    public void ABarePrecedencePassesItsCheckWhereverTheDesignMeetsItAndNeverHidesATrainThatComesTooSoon(int least)
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 12, C 22");
        var rule = TestRules.After("X", "Y", least);
        var network = new TimetableNetwork(plan, new(new()) { RespectsInfrastructure = false, Statement = Statement.Of(plan, [rule]) });
        var random = new Random(least);
        foreach (var times in Enumerable.Range(0, 400).Select(_ => RandomTimes(network, random)))
        {
            var timetable = network.PlanAt(times, Timing.Designed);
            var isMoved = timetable.Trains[1].Calls[0].Departure.Seconds >= plan.Period.Seconds;
            Assert.True(network.Problem.Holds(times) ? !rule.Check(timetable).Any() : !isMoved, Text(timetable));
        }

        Assert.Empty(Reservations.InDesigning(rule, plan));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void SoDoWindowsAcrossTheHourAndLatestTimesOfTrainsThatAreWrittenForTheMorning(int shape)
    {
        var plan = Tiny.Plan("X: A 420, B 430", "Y: B 432, C 442");
        IOperatingRule[] rules = [TestRules.Between("X", "Y", -10, 10), TestRules.Between("X", "Y", 40, 70), TestRules.ArrivesBy("X", 440)];
        var brief = new DesignBrief(new()) { RespectsInfrastructure = false, Statement = Statement.Of(plan, [rules[shape]]) };
        var (network, random) = (new TimetableNetwork(plan, brief), new Random(shape));
        var met = Enumerable.Range(0, 400).Select(_ => RandomTimes(network, random)).Where(times => network.Problem.Holds(times)).ToList();
        Assert.InRange(met.Count, 50, 350);
        Assert.All(met, times => Assert.Empty(rules[shape].Check(network.PlanAt(times, Timing.Designed))));
    }

    [Fact]
    public void AChainOfBarePrecedencesToALatestTimeIsNamedBeforehand()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 12, C 22");
        var rules = new RuleSet([TestRules.After("X", "Y", 5), TestRules.ArrivesBy("Y", 30)]);
        Assert.StartsWith("may miss the set of rules", Assert.Single(Reservations.InDesigning(rules, plan)), StringComparison.Ordinal);
    }

    private static string Text(Plan timetable) => string.Join("; ", timetable.Text());

    private static (Plan Plan, IOperatingRule Rule) Draw(int shape, Random random)
    {
        var plan = Designing.RandomLinePlan(random);
        var feeder = plan.Trains.Last(train => train.Calls[1] is { Stops: true, Point.Value: "B" }).Id.Value;
        plan = shape == 1 ? plan.WithTracks(1) : plan;
        return (plan, shape switch
        {
            0 => TestRules.Headway("A-B", random.Next(2, 4)),
            1 => TestRules.Crossing(1),
            2 => TestRules.Clearance("B", random.Next(1, 4)),
            3 => TestRules.Connection(feeder, "T1", "B", random.Next(2, 4)),
            4 => TestRules.Leaves("T1", "B", random.Next(12)),
            5 => TestRules.Bridge("A-B", 5, random.Next(6, 9)),
            6 => TestRules.LongStop("B", 2),
            7 => TestRules.AnyConnection("A", "B", "C", 1, random.Next(2, 6)),
            8 => TestRules.FewTurns("C", 1, within: random.Next(3, 6)),
            _ => TestRules.LevelCrossing("B", each: 2, most: random.Next(2, 5), within: 12),
        });
    }

    private static int[] RandomTimes(TimetableNetwork network, Random random)
    {
        var times = new int[network.Problem.Events];
        for (var at = 0; at < times.Length; at++)
        {
            var isFirst = at == network.Clock || network.Events[at].Position == 0;
            var ride = isFirst ? null : network.Problem.Activities[network.ActivityAfter(at - 1)];
            times[at] = network.Problem.Wrap(ride is null ? random.Next(1000) : times[at - 1] + random.Next(ride.Lower, ride.Upper + 1));
        }

        return times;
    }
}
