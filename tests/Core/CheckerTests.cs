using Railtakt.Core.Checking;

namespace Railtakt.Tests.Core;

public class CheckerTests
{
    [Theory]
    [InlineData("U: A 3, B 13", "")]
    [InlineData("U: A 2.9, B 13", "headway")]
    [InlineData("U: A 3, B 12.9", "headway")]
    [InlineData("U: A 3, B 7", "headway")]
    [InlineData("U: A 57, B 67", "")]
    [InlineData("U: A 58, B 67", "headway")]
    [InlineData("U: A 121, B 131", "headway")]
    [InlineData("U: B 0, A 10", "")]
    public void HeadwayHoldsOnEntryAndExitAroundThePeriod(string other, string broken) => Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", other)));

    [Theory]
    [InlineData(4, "U IC fast: A 1, B 5", "")]
    [InlineData(4, "U IC: A 1, B 5", "headway")]
    [InlineData(3, "U IC fast: A 1, B 5", "headway")]
    public void FourTracksSeparateTheLanes(int tracks, string other, string broken) => Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", other).WithTracks(tracks)));

    [Fact]
    public void ATrainThatLoopsKeepsTheHeadwayToItself()
    {
        Assert.Equal("", Broken(Tiny.Plan("T: A 0, B 10, A 64, B 74")));
        Assert.Equal("headway", Broken(Tiny.Plan("T: A 0, B 10, A 61, B 71")));
    }

    [Theory]
    [InlineData("U: B 11, A 21", "")]
    [InlineData("U: B 10.5, A 21", "crossing")]
    [InlineData("U: B 49, A 59", "")]
    [InlineData("U: B 50, A 60", "crossing")]
    [InlineData("U: B 5, A 15", "crossing")]
    public void OpposingTrainsTakeTurnsOnSingleTrack(string other, string broken)
    {
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", other).WithTracks(1)));
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", other).Possessing("A-B", openTracks: 1)));
    }

    [Theory]
    [InlineData("U: C 8, B 13-14, A 20", "")]
    [InlineData("U: C 8, B 12.5-14, A 20", "platforms")]
    [InlineData("U: C 8, ~B 11, A 20", "")]
    [InlineData("U: B 15, A 20", "")]
    [InlineData("U: B 14.5, A 20", "platforms")]
    [InlineData("U: C 0, B 7", "")]
    [InlineData("U: C 0, B 7.5", "platforms")]
    [InlineData("U: C 60, B 71-72, A 80", "platforms")]
    public void APlatformIsHeldForTheStopOrTerminalTimeAndTheClearance(string other, string broken) =>
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10-12, C 20", other).WithPlatforms("B", 1)));

    [Fact]
    public void APassingTrainNeedsAPlatformOnlyBetweenSingleTracks()
    {
        var plan = Tiny.Plan("T: A 0, B 10-14, C 20", "U: C 5, ~B 12, A 20").WithTracks(1);
        Assert.Equal("", Broken(plan.WithPlatforms("B", 2)));
        Assert.Equal("platforms", Broken(plan.WithPlatforms("B", 1)));
    }

    [Fact]
    public void ATurningTrainHoldsItsPlatformUnlessItIsShunted()
    {
        var plan = Tiny.Plan("T: A 0, B 10", "U: B 30, A 40", "V: A 15, B 20-21, C 30").WithPlatforms("B", 1);
        Assert.Equal("", Broken(plan));
        Assert.Equal("platforms", Broken(plan.Turning("T", "U")));
        Assert.Equal("", Broken(plan.WithSiding("B").Turning("T", "U", shunted: true)));
        Assert.Equal("turnaround", Broken(plan.Turning("T", "U", shunted: true)));
    }

    [Theory]
    [InlineData("V: A 9, B 13-14, C 30", "")]
    [InlineData("V: A 9, B 12.5-14, C 30", "platforms")]
    [InlineData("V: A 9, B 26-27.5, C 30", "platforms")]
    public void AShuntedTrainHoldsItForTheShuntTime(string other, string broken) =>
        Assert.Equal(broken, Broken(Tiny.Plan("T: D 0, B 10", "U: B 30, D 40", other).WithPlatforms("B", 1).WithSiding("B").Turning("T", "U", shunted: true)));

    [Theory]
    [InlineData("U: B 15, A 25", "")]
    [InlineData("U: B 14, A 25", "platforms")]
    public void ATurnaroundThatIsTooShortLastsAPeriodLonger(string departing, string broken) =>
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", departing).WithPlatforms("B", 1).Turning("T", "U")));

    [Theory]
    [InlineData("U IC: B 30, A 40", "")]
    [InlineData("U R: B 30, A 40", "turnaround")]
    [InlineData("U IC: A 30, B 40", "turnaround")]
    public void ATrainTurnsAtOnePointIntoItsOwnType(string departing, string broken) => Assert.Equal(broken, Broken(Tiny.Plan("T IC: A 0, B 10", departing).Turning("T", "U")));

    [Fact]
    public void ATrainTurnsOnlyOnce() => Assert.Equal("turnaround", Broken(Tiny.Plan("T: A 0, B 10", "U: B 30, A 40", "V: B 40, A 50").Turning("T", "U").Turning("T", "V")));

    [Fact]
    public void NoTrainRunsThroughAClosure()
    {
        var plan = Tiny.Plan("T: A 0, B 5, C 10").Possessing("B-C");
        Assert.Equal("B - C at 0:05:00: T runs from B to C, which is closed (closure)", Assert.Single(Checker.Check(plan)).ToString());
        Assert.Equal("", Broken(plan.AdjustedTo("T: A 0, B 5")));
    }

    [Theory]
    [InlineData("T: A 0, B 10-12, ~C 20, D 30", "")]
    [InlineData("T: A 10, B 20-22, ~C 30, D 40", "")]
    [InlineData("T: A 0, B 10-15, ~C 23, D 33", "")]
    [InlineData("T: B 12, ~C 20, D 30", "")]
    [InlineData("T: A 59, B 70-72, ~C 80, D 90", "adjustment")]
    [InlineData("T: A 0, B 10-12, ~C 20, D 41", "adjustment")]
    [InlineData("T: A 2, B 11-13, ~C 21, D 31", "adjustment")]
    [InlineData("T: A 1, B 11-12, ~C 20, D 30", "adjustment")]
    [InlineData("T: A 0, B 10-12, C 20", "adjustment")]
    [InlineData("T: D 0, C 10", "adjustment")]
    [InlineData("T: A 0, B 10-12, ~C 20-21, D 31", "dwell")]
    [InlineData("T: A 0, D 30", "structure")]
    public void AnAdjustedTrainIsAStretchOfItsPlanNeverEarlyLateOrFast(string adjusted, string broken) =>
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10-12, ~C 20, D 30").AdjustedTo(adjusted)));

    [Fact]
    public void ATrainIsCutOnlyWhereItMayTurnAndNoPartRunsTwice()
    {
        var plan = Tiny.Plan("T: A 0, B 10-12, C 20");
        Assert.Equal("", Broken(plan.AdjustedTo("T.1: A 0, B 10", "T.2: B 12, C 20")));
        Assert.Equal("adjustment", Broken(plan.WithPoint("B", point => point with { CanTurn = false }).AdjustedTo("T: A 0, B 10")));
        Assert.Equal("adjustment", Broken(plan.AdjustedTo("T.1: A 0, B 10", "T.2: A 5, B 15")));
    }

    [Theory]
    [InlineData("T: A 2, B 11", "")]
    [InlineData("T: A 2, B 10.9", "adjustment")]
    public void ALateTrainMakesUpTheRecoverableShare(string adjusted, string broken) =>
        Assert.Equal(broken, Broken((Tiny.Plan("T: A 0, B 10") with { Norms = new() { Recoverable = Share.Percent(10) } }).AdjustedTo(adjusted)));

    [Fact]
    public void ASpeedRestrictionLengthensTheRun()
    {
        var plan = Tiny.Plan("T: A 0, B 10").Possessing("A-B", null, extraMinutes: 2);
        Assert.Equal("running", Broken(plan));
        Assert.Equal("adjustment", Broken(plan.AdjustedTo("T: A 0, B 11")));
        Assert.Equal("", Broken(plan.AdjustedTo("T: A 0, B 12")));
    }

    [Theory]
    [InlineData("T: A 0, B 10", "U: A 2, B 12", "kept headway")]
    [InlineData("T: A 5, B 15", "U: A 7, B 17", "kept headway")]
    [InlineData("T: A 1, B 11", "U: A 2, B 12", "headway")]
    [InlineData("T: A 4, B 14", "U: A 2, B 12", "headway")]
    [InlineData("T: A 5, B 15", "U: A 2, B 12", "")]
    public void APairPlannedTooCloseMayStaySoAndNoCloser(string first, string second, string broken) =>
        Assert.Equal(broken, Broken(Tiny.Plan("T: A 0, B 10", "U: A 2, B 12").AdjustedTo(first, second)));

    [Fact]
    public void AConflictThatAPossessionMakesIsNotKept()
    {
        string[] meeting = ["T: A 0, B 10", "U: B 5, A 15"];
        Assert.Equal("kept crossing", Broken(Tiny.Plan(meeting).WithTracks(1).AdjustedTo(meeting)));
        Assert.Equal("crossing", Broken(Tiny.Plan(meeting).Possessing("A-B", openTracks: 1).AdjustedTo(meeting)));
    }

    [Fact]
    public void AStationKeepsItsPlannedPeakUnlessAPossessionNamesIt()
    {
        string[] trains = ["T: A 0, B 10-12, C 20", "U: C 0, B 10-12, A 20"];
        var plan = Tiny.Plan(trains).WithPlatforms("B", 1);
        Assert.Equal("kept platforms", Broken(plan.AdjustedTo(trains)));
        Assert.Equal("platforms", Broken(plan.LeavingPlatforms("B", 1).AdjustedTo(trains)));
        Assert.Equal("platforms", Broken(plan.AdjustedTo(trains) with { Adjustment = new(plan, Duration.Zero, ExistingConflicts.Resolve) }));
    }

    private static string Broken(Plan plan) => string.Join(", ", Checker.Check(plan).Select(conflict => (conflict.IsKept ? "kept " : "") + conflict.Rule).Distinct());
}
