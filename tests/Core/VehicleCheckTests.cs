using Railtakt.Core.Checking;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Core;

public class VehicleCheckTests
{
    private static readonly Plan Through = Tiny.Plan("W IC: A 0, B 10", "E R: B 12, C 20").GoingOn("W", "E");
    private static readonly Plan Wings =
        Tiny.Plan("X: A 0, B 5-6, C 10-12, D 20", "Y: A 0, B 5-6, C 10-15, E 20").Coupling("X", "Y", "A", "C");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AThroughTrainKeepsItsPlannedStopBehindALateFeeder(bool isDated)
    {
        var planned = isDated ? Through.OnADay() : Through;
        Assert.Empty(Faults(planned.AdjustedTo("W: A 5, B 15", "E: B 17, C 25")));
        Assert.Equal(["E leaves 1min after its vehicles arrive as W, and needs 2min"],
            Faults(planned.AdjustedTo("W: A 5, B 15", "E: B 16, C 24")));
        Assert.Equal(["E leaves 3min before its vehicles arrive as W"], Faults(planned.AdjustedTo("W: A 5, B 15", "E: B 12, C 20")));
        Assert.Empty(Faults(planned.AdjustedTo("E: B 12, C 20")));
    }

    [Fact]
    public void AReversalNeedsNoMoreThanATurnaround()
    {
        var planned = Tiny.Plan("W: A 0, B 10", "E: B 19, A 29").GoingOn("W", "E");
        Assert.Empty(Faults(planned.AdjustedTo("W: A 4, B 14", "E: B 19, A 29")));
        Assert.Single(Faults(planned.AdjustedTo("W: A 5, B 15", "E: B 19, A 29")));
    }

    [Fact]
    public void ADayThatWasEditedMustStillLetTheVehiclesCome()
    {
        Assert.Empty(Faults(Shifted(Through.OnADay(), "W", 2)));
        Assert.Equal(["E leaves 1min before its vehicles arrive as W"], Faults(Shifted(Through.OnADay(), "W", 3)));
    }

    [Fact]
    public void AThroughTrainHoldsOnePlatformForAllItsStop()
    {
        Assert.Empty(Faults(Through.WithPlatforms("B", 1)));
        Assert.NotEmpty(Faults(Through.WithPlatforms("B", 1).WithoutVehicleLinks()));

        var waiting = Tiny.Plan("W: A 0, B 10", "E: B 30, C 40", "O: A 10, B 20-21, C 30").WithPlatforms("B", 1);
        Assert.Equal(["W, O need 2 platforms at once, and 1 is open"], Faults(waiting.GoingOn("W", "E")));
        Assert.Empty(Faults(waiting.GoingOn("W", "E", atPlatform: false)));
    }

    [Fact]
    public void PortionsAreOneTrainOnTheLineAndUntilTheLastHasLeft()
    {
        var narrow = Wings.WithPlatforms("A", 1).WithPlatforms("B", 1).WithPlatforms("C", 1);
        Assert.Empty(Faults(narrow));
        Assert.Empty(Faults(Shifted(narrow, "Y", 60)));
        Assert.Equal(5, Faults(narrow.WithoutVehicleLinks()).Length);
        Assert.Equal(["X, O need 2 platforms at once, and 1 is open"], Faults(narrow.AddTrain(Tiny.Train("O: D 8, C 14"))));
    }

    [Fact]
    public void PortionsThatAnEditHasPartedAreTwoTrains() =>
        Assert.Contains("Y leaves A 1min after X, and the headway is 3min", Faults(Shifted(Wings, "Y", 1)));

    [Fact]
    public void AdjustedPortionsKeepEqualTimesWhereTheyAreCoupled()
    {
        Assert.Empty(Faults(Wings.AdjustedTo("X: A 1, B 6-7, C 11-13, D 21", "Y: A 1, B 6-7, C 11-20, E 25")));
        Assert.Equal(
            ["X has other times than Y from A to B, where they are coupled"],
            Faults(Wings.AdjustedTo("X: A 0, B 5-6, C 10-12, D 20", "Y: A 3, B 8-9, C 13-18, E 23")));
    }

    [Fact]
    public void PortionsAreCutTogetherUnlessAClosureLeavesOneNoWay()
    {
        Assert.Empty(Faults(Wings.AdjustedTo("X: B 6, C 10-12, D 20", "Y: B 6, C 10")));
        Assert.Equal(["X runs without Y from A to B, where they are coupled"],
            Faults(Wings.AdjustedTo("X: A 0, B 5-6, C 10", "Y: B 6, C 10")));

        string[] parted = ["X: A 0, B 5-6, C 10-12, D 20", "Y: A 0, B 5"];
        Assert.Single(Faults(Wings.Possessing("C-E").AdjustedTo(parted)));
        Assert.Empty(Faults(Wings.Possessing("C-E").WithPoint("C", point => point with { CanTurn = false }).AdjustedTo(parted)));
    }

    private static Plan Shifted(Plan plan, TrainId id, int minutes) =>
        plan.ChangeTrains(train => train.Id == id ? train.Shifted(Duration.Minutes(minutes)) : train);

    private static string[] Faults(Plan plan) =>
        [.. Checker.Check(plan).Where(conflict => !conflict.IsKept).Select(conflict => conflict.Message)];
}
