using Railtakt.Core.Dated;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Ttap;

public class VehicleTests
{
    private static readonly Plan Wings = Tiny.Plan(
            "X R: A 0, B 5-6, C 10-12, D 20", "Y R: A 0, B 5-6, C 10-15, E 20",
            "Xb R: D 30, C 38-40, B 44-45, A 50", "Yb R: E 30, C 35-40, B 44-45, A 50")
        .Coupling("X", "Y", "A", "C").Coupling("Xb", "Yb", "C", "A");

    [Fact]
    public void ADelayPassesToBothHalvesOfATrainThatSplitsIntoOtherTypes()
    {
        var plan = Tiny.Plan("W IC: A 0, B 10", "E R: B 12, C 20", "F R: B 15, D 20").GoingOn("W", "E").GoingOn("W", "F");
        var result = plan.LeavingPlatforms("B", 1).Possessing("A-B", openTracks: null, extraMinutes: 4).Adjust(Adjusting.Free);
        Assert.Equal(["W: A 0, B 14", "E: B 16, C 24", "F: B 19, D 24"], result.Trains());
        Assert.Empty(result.Turnarounds());
    }

    [Fact]
    public void WhereTheFeederIsCutTheOppositeTrainsVehiclesTakeOver()
    {
        var plan = Tiny.Plan("W IC: A 0, B 10", "E R: B 12, C 20", "Eb R: C 50, B 58", "Wb IC: B 60, A 70")
            .GoingOn("W", "E").GoingOn("Eb", "Wb");
        var result = plan.Possessing("A-B").Adjust(Adjusting.Free);
        Assert.Equal(["E: B 12, C 20", "Eb: C 50, B 58"], result.Trains());
        Assert.Equal(["Eb > E"], result.Turnarounds());
        Assert.Empty(result.Timetable().Continuations);
    }

    [Fact]
    public void AVehiclesDayJoinsTheModelOnlyAsFarAsTheDelayReaches()
    {
        var shuttle = Tiny.Plan("U: A 0, B 22", "D: B 30, A 52").GoingOn("U", "D").GoingOn("D", "U");
        var day = Repetition.Within(shuttle, TinyDays.Window(0, 20 * 60))
            .Possessing("A-B", openTracks: null, extraMinutes: 7).During(65, 70);
        var result = day.Adjust(Adjusting.Free);
        Assert.Equal(["U#2: A 60, B 89", "U#3: A 121, B 143", "D#2: B 94, A 116"], result.Changed());
        Assert.InRange(result.Figure("model_events"), 6, 10);
    }

    [Fact]
    public void ATrainThatAnEditHasLeftWithoutVehiclesIsMadeToWait()
    {
        var plan = Tiny.Plan("W: A 0, B 13", "E: B 12, C 20").GoingOn("W", "E", minMinutes: 2).OnADay();
        Assert.Equal(["E: B 15, C 23"], plan.Adjust(Adjusting.Free).Changed());
    }

    [Fact]
    public void PortionsAreCutTogetherAndTurnAsOneAtOnePlatform()
    {
        var result = Wings.Possessing("A-B").LeavingPlatforms("B", 1).LeavingPlatforms("C", 1).Adjust(Adjusting.Free);
        Assert.Equal(
            ["X: B 6, C 10-12, D 20", "Y: B 6, C 10-15, E 20", "Xb: D 30, C 38-40, B 44", "Yb: E 30, C 35-40, B 44"], result.Trains());
        Assert.Equal(["Xb > X"], result.Turnarounds());
        Assert.Equal((0, 0), (result.Objective, result.Figure("unpaired_ends")));
        Assert.Equal(
            ["X Y B C", "Xb Yb C B"], result.Timetable().Couplings.Select(link => $"{link.Train} {link.With} {link.From} {link.To}"));
    }

    [Fact]
    public void APortionWhoseBranchIsClosedWaitsAtThePlatformThatItShares()
    {
        var result = Wings.Possessing("C-E").LeavingPlatforms("C", 1).Adjust(Adjusting.Free);
        Assert.Equal(["Y: A 0, B 5-6, C 10", "Yb: C 40, B 44-45, A 50"], result.Changed());
        Assert.Equal(["Y > Yb"], result.Turnarounds());
    }

    [Fact]
    public void APortionWaitsForTheOneThatItJoins()
    {
        var result = Wings.OnADay().Possessing("C-D", openTracks: null, extraMinutes: 3).During(30, 40).Adjust(Adjusting.Free);
        Assert.Equal(["Xb: D 30, C 41-43, B 47-48, A 53", "Yb: E 30, C 35-43, B 47-48, A 53"], result.Changed());
        Assert.Contains("coupling at C with Xb; knock-on from", result.Changes("cause")[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void TwoPortionsStayCoupledWhenAClosureTakesTheThirdThatBothWereListedWith()
    {
        var plan = Tiny.Plan("X: A 0, ~B 5, C 10", "Y: A 0, B 5", "Z: A 0, B 5").Coupling("X", "Y", "A", "B").Coupling("X", "Z", "A", "B");
        var result = plan.Possessing("B-C").Adjust(Adjusting.Free with { ExistingConflicts = ExistingConflicts.Resolve });
        Assert.Equal(["Y: A 0, B 5", "Z: A 0, B 5"], result.Trains());
        Assert.Equal(["Y Z"], result.Timetable().Couplings.Select(link => $"{link.Train} {link.With}"));
    }

    [Fact]
    public void RemovingAPortionLeavesTheOtherATrainOfItsOwn()
    {
        var plan = Wings.RemoveTrains(train => train.Id == "Y");
        Assert.Equal(["Xb"], plan.Couplings.Select(link => link.Train.Value));
        Assert.Empty(plan.Adjust().Changed());
    }
}
