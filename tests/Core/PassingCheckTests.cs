using Railtakt.Core.Checking;

namespace Railtakt.Tests.Core;

public class PassingCheckTests
{
    private static readonly string[] Meeting = ["T: A 0, H 4-5, B 9", "U: B 0, H 4-5, A 9"];
    private static readonly string[] Following = ["S: A 0, H 5-6, B 15", "F fast: A 3, ~H 9, B 18"];
    private static readonly string[] Overtaking = ["S: A 0, H 5-12, B 21", Following[1]];
    private static readonly string[] Merging = ["T: A 0, J 10", "U: B 0, J 14", "V: C 0, J 30"];

    [Theory]
    [InlineData(true, null, "")]
    [InlineData(false, null, "loop")]
    [InlineData(false, true, "")]
    [InlineData(true, false, "loop")]
    public void TrainsMeetWithinSingleTrackWorksOnlyAtALoop(bool canTurn, bool? hasLoop, string broken)
    {
        var plan = Tiny.Plan(Meeting).WithPoint("H", point => point with { CanTurn = canTurn, HasLoop = hasLoop });
        Assert.Equal(broken, Broken(plan.Possessing("A-H-B", openTracks: 1).AdjustedTo(Meeting)));
        Assert.Equal("", Broken(plan.Possessing("A-H", openTracks: 1).AdjustedTo(Meeting)));
    }

    [Theory]
    [InlineData(0, 30, "loop")]
    [InlineData(6, 30, "")]
    public void WorksThatBeginAfterAMeetingDoNotForbidIt(int from, int until, string broken) => Assert.Equal(
        broken, Broken(Tiny.Plan(Meeting).WithLoop("H", false).OnADay().Possessing("A-H-B", 1).During(from, until).AdjustedTo(Meeting)));

    [Fact]
    public void TwoPlatformsOnALineThatIsBuiltSingleAreALoop()
    {
        var plan = Tiny.Plan("T: A 0, H 4-5, B 9", "U: B 10, H 14-15, A 19").WithTracks(1)
            .WithPoint("H", point => point with { CanTurn = false, Platforms = 2 });
        string[] moved = ["T: A 10, H 14-15, B 19", "U: B 10, H 14-15, A 19"];
        Assert.Equal("", Broken(plan.AdjustedTo(moved)));
        Assert.Equal("loop", Broken(plan.WithLoop("H", false).AdjustedTo(moved)));
    }

    [Fact]
    public void ANewOvertakingNeedsALoopOrALaneOfItsOwn()
    {
        var plan = Tiny.Plan(Following).WithLoop("H", false);
        Assert.Equal("F overtakes S at H, which has no loop", Assert.Single(Checker.Check(plan.AdjustedTo(Overtaking))).Message);
        Assert.Equal("", Broken(plan.WithLoop("H", true).AdjustedTo(Overtaking)));
        Assert.Equal("", Broken(plan.WithTracks(4).AdjustedTo(Overtaking)));
        Assert.Equal("loop", Broken(plan.WithTracks(4).Possessing("A-H-B", openTracks: 2).AdjustedTo(Overtaking)));
    }

    [Fact]
    public void WhatIsPlannedIsNoConflict()
    {
        foreach (var (trains, tracks) in new[] { (Meeting, 1), (Overtaking, 2) })
        {
            var plan = Tiny.Plan(trains).WithTracks(tracks).WithLoop("H", false);
            Assert.Empty(Checker.ToAdjust(plan, []));
            Assert.Equal("", Broken(plan.AdjustedTo(trains)));
            Assert.Equal("", Broken(plan.AdjustedTo(trains) with { Adjustment = new(plan, Duration.Zero, ExistingConflicts.Resolve) }));
        }
    }

    [Theory]
    [InlineData("T: A 1, J 11", null, null, "")]
    [InlineData("T: A 2, J 12", null, null, "junction")]
    [InlineData("T: A 6, J 16", null, null, "junction")]
    [InlineData("T: A 7, J 17", null, null, "")]
    [InlineData("T: A 2, J 12", "B", "A", "junction")]
    [InlineData("T: A 2, J 12", "A", "C", "")]
    [InlineData("T: A 2, J 12", "B", null, "junction")]
    [InlineData("T: A 2, J 12", "C", null, "")]
    public void TrainsFromTheLinesOfAJunctionArriveAHeadwayApart(string late, string? from, string? with, string broken)
    {
        var adjusted = Tiny.Plan(Merging).AdjustedTo([late, .. Merging[1..]]);
        Assert.Equal("", Broken(adjusted));
        Assert.Equal(broken, Broken(adjusted with { Junctions = [new("J", Id(from), Id(with))] }));

        static PointId? Id(string? text) => text is null ? default(PointId?) : new PointId(text);
    }

    [Theory]
    [InlineData("T: A 0, J 10", "kept junction")]
    [InlineData("T: A 1, J 11", "junction")]
    [InlineData("T: A 8, J 18", "junction")]
    [InlineData("T: A 9, J 19", "")]
    public void TrainsPlannedTooCloseAtAJunctionMayStaySoInTheirOrder(string train, string broken)
    {
        var plan = Tiny.Plan(Merging) with { Junctions = [new("J", Headway: Duration.Minutes(5))] };
        Assert.Equal(broken, Broken(plan.AdjustedTo([train, .. Merging[1..]])));
    }

    private static string Broken(Plan plan) =>
        string.Join(", ", Checker.Check(plan).Select(conflict => (conflict.IsKept ? "kept " : "") + conflict.Rule).Distinct());
}
