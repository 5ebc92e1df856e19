using Railtakt.Core.Checking;
using Railtakt.Core.Rules;
using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Day;

namespace Railtakt.Tests.Rules;

public sealed class OnTheDayTests
{
    [Theory]
    [InlineData(2, "X#1: A 2, B 12|Y#1: A 5, B 15")]
    [InlineData(6, "X#1: A 7, B 17|Y#1: A 4, B 14")]
    [InlineData(9, "X#1: A 9, B 19|Y#1: A 4, B 14")]
    public void TrainsKeepTheHeadwayInTheOrderInWhichTheyAreReady(int late, string expected) =>
        Assert.Equal(expected, Text(Day(Tiny.Plan("X: A 0, B 10", "Y: A 4, B 14"), "X", "A", late)));

    [Fact]
    public void AFastTrainStaysBehindASlowOneUntilTheNextPoint() =>
        Assert.Equal("X#1: A 5, B 17|Y#1: A 10, B 20", Text(Day(Tiny.Plan("X: A 0, B 12", "Y: A 10, B 16"), "X", "A", 5)));

    [Fact]
    public void OnSingleTrackTheOpposingTrainWaitsUnlessTheOptionIsOff()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 12, A 22").WithTracks(1);
        Assert.Equal("X#1: A 5, B 15|Y#1: B 16, A 26", Text(Day(plan, "X", "A", 5)));

        var free = new DelayManagementStep(Options("X", "A", 5) with { OpenLine = false }).On(plan.Carrying("A-B 1")).Timetable();
        Assert.Equal("X#1: A 5, B 15|Y#1: B 12, A 22", Text(free));
        var claimed = free with { Disposition = free.Disposition is { } day ? day with { KeepsOpenLine = true } : null };
        Assert.Contains("enters the single track", Assert.Single(Checker.Check(claimed)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TrainsNeitherMeetNorOvertakeAtAHaltWithoutALoop()
    {
        var opposing = Tiny.Plan("X: A 0, M 5-6, B 10", "Y: B 12, M 16-17, A 22").WithTracks(1);
        Assert.Equal("X#1: A 11, M 16-17, B 21|Y#1: B 12, M 16-17, A 22", Text(Day(opposing.WithLoop("M", true), "X", "A", 11)));
        Assert.Equal("X#1: A 11, M 16-17, B 21|Y#1: B 22, M 26-27, A 32", Text(Day(opposing.WithLoop("M", false), "X", "A", 11)));
        Assert.Equal("X#1: A 11, M 16-17, B 21|Y#1: B 22, M 26-27, A 32", Text(Day(opposing.WithPlatforms("M", 1), "X", "A", 11)));

        var following = Tiny.Plan("X: A 0, M 5-10, B 15", "Y: A 9, ~M 14, B 19");
        Assert.Equal("X#1: A 5, M 10-17, B 22|Y#1: A 9, ~M 14, B 19", Text(Day(following.WithLoop("M", true), "X", "A", 5)));
        Assert.Equal("X#1: A 5, M 10-15, B 20|Y#1: A 9, ~M 14-18, B 23", Text(Day(following.WithLoop("M", false), "X", "A", 5)));
    }

    [Fact]
    public void ARuleThatFindsThePeriodsTrainsByIdHoldsForEachOfTheirRuns()
    {
        var plan = Tiny.Plan("X: A 0, B 10", "Y: B 15, C 25");
        var rule = new StepRule(TestRules.Window("X", "Y", 4, 40));
        Assert.Equal("X#1: A 9, B 19|Y#1: B 23, C 33", Text(Day(plan, "X", "A", 9, rule)));
        Assert.Null(rule.Failure);
    }

    [Fact]
    public void ALocalHeadwayAProtectedConnectionABridgeAndAPlatformRuleMakeTrainsWait()
    {
        var following = Tiny.Plan("X: A 0, B 10", "Y: A 8, B 18");
        Assert.Equal("X#1: A 2, B 12|Y#1: A 10, B 20", Text(Day(following, "X", "A", 2, TestRules.Headway("A-B", 8))));
        Assert.Equal("X#1: A 36, B 46|Y#1: A 8, B 18", Text(Day(following, "X", "A", 22, TestRules.Bridge("A-B", 30, 36))));
        Assert.Equal("X#1: A 2, B 12|Y#1: A 8, B 20", Text(Day(following, "X", "A", 2, TestRules.FewTurns("B", 1, within: 8))));

        var connecting = Tiny.Plan("X: A 0, B 10", "Y: B 15, C 25");
        Assert.Equal("X#1: A 9, B 19|Y#1: B 23, C 33", Text(Day(connecting, "X", "A", 9, TestRules.Connection("X", "Y", "B", 4))));
    }

    [Fact]
    public void NoTrainIsHeldForACountByTheHourOrBecauseAConnectingTrainIsLate()
    {
        var plan = Tiny.Plan("X: A 20, B 30", "Y: B 5, C 15", "Z: B 35, C 45");
        var connection = TestRules.AnyConnection("A", "B", "C", 3, 8);
        Assert.Equal("X#1: A 20, B 30|Y#1: B 5, C 15|Z#1: B 45, C 55", Text(Day(plan, "Z", "B", 10, connection)));
        Assert.Equal("X#1: A 25, B 35|Y#1: B 5, C 15|Z#1: B 38, C 48", Text(Day(plan, "X", "A", 5, connection)));

        // The last X has its connection beyond the horizon.
        var cutOff = Tiny.Plan("X: A 45, B 55", "Z: B 0, C 10");
        Assert.Equal("X#1: A 45, B 55|Z#1: B 1, C 11", Text(Day(cutOff, "Z", "B", 1, connection)));

        var twoHours = new DelayManagementStep(Options("Y", "B", 9) with { Horizon = Duration.Hours(2) });
        var day = twoHours.Under(plan.Carrying("A-B 1"), TestRules.FewTurns("C", 2, within: 60)).Timetable();
        Assert.Contains("Y#2: B 65, C 75", Text(day), StringComparison.Ordinal);
    }

    [Fact]
    public void OnRandomLinesTheDayPassesTheCheckerAndIsAsPlannedWithoutDelays()
    {
        var hindered = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var plan = new Ttap.RandomNetwork(seed).Draw(mostTrains: 6, mostLegs: 4) with { Possessions = [] };
            plan = plan.Carrying($"{plan.Trains[0].Calls[0].Point}-{plan.Trains[0].Calls[^1].Point} 10");
            var options = new DelayManagementOptions { Horizon = Duration.Hours(1), Draw = new() { Probability = new(0.5m) } };
            hindered += Text(Run(options)) != Text(Run(options with { OpenLine = false })) ? 1 : 0;

            var punctual = Run(options with { Draw = new() { Probability = default } });
            Assert.Equal(Text(punctual with { Trains = punctual.Disposition?.Planned ?? [] }), Text(punctual));

            Plan Run(DelayManagementOptions day) => new DelayManagementStep(day with { RunOn = default }).On(plan, work: 0.01).Timetable();
        }

        Assert.True(hindered >= 15, $"Trains met on only {hindered} days.");
    }

    private static DelayManagementOptions Options(string train, string at, int minutes) => new()
    {
        Horizon = Duration.Minutes(50),
        RunOn = Duration.Zero,
        Delays = [new SourceDelay { Train = train, At = new(at), Delay = Duration.Minutes(minutes) }],
    };

    private static Plan Day(Plan plan, string train, string at, int minutes, IOperatingRule? rule = null)
    {
        var step = new DelayManagementStep(Options(train, at, minutes));
        return (rule is null ? step.On(plan.Carrying("A-B 1")) : step.Under(plan.Carrying("A-B 1"), rule)).Timetable();
    }

    private static string Text(Plan plan) => string.Join('|', (plan with { Trains = plan.Disposition?.Actual ?? plan.Trains }).Text());
}
