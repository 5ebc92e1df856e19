using Railtakt.Core.Editing;
using Railtakt.Core.Travel;
using Railtakt.DelayManagement;
using Railtakt.Periodic;
using Railtakt.Spot;

namespace Railtakt.Tests.Rules;

/// <summary>The change from F to G takes the usual 3 minutes, or what the point or the connection states.</summary>
public sealed class TransferTimeTests
{
    public static TheoryData<int?, int?, int> Times => new() { { null, null, 3 }, { 6, null, 6 }, { null, 7, 7 }, { 6, 2, 2 } };

    [Theory]
    [MemberData(nameof(Times))]
    public void SpotLeavesJustThatTime(int? atPoint, int? stated, int expected)
    {
        var result = new SpotStep(new()).On(Changing(atPoint, stated), work: 0.02);
        Assert.Equal([$"F | G | {expected}"], result.Rows("transfers", "arriving", "departing", "transfer_min"));
    }

    // The feeder arrives at 17, and G is planned to leave at 18.
    [Theory]
    [MemberData(nameof(Times))]
    public void OnTheDayATrainIsHeldForThatTimeWithAndWithoutAnAdjustmentBefore(int? atPoint, int? stated, int expected)
    {
        var options = new DelayManagementOptions
        {
            Horizon = Duration.Hours(1),
            Delays = [new() { Train = "F", At = new("B"), Delay = Duration.Minutes(7) }],
        };
        var plan = Changing(atPoint, stated);
        foreach (var timetable in new[] { plan, plan.Adjust().Timetable() })
        {
            Assert.Equal(60 * (expected - 1), new DelayManagementStep(options).On(timetable).Objective);
        }
    }

    [Theory]
    [MemberData(nameof(Times))]
    public void InAnAdjustedTimetableTheChangeIsMissedBelowThatTime(int? atPoint, int? stated, int expected)
    {
        var plan = Changing(atPoint, stated);
        var travellers = new Travellers(plan, new Railtakt.Ttap.TtapOptions().HabitsIn(plan));
        Assert.Equal([60 * expected, 3600 + (60 * expected) - 1], [WaitIfLeft(60 * expected), WaitIfLeft((60 * expected) - 1)]);

        int WaitIfLeft(int seconds)
        {
            var feeder = plan.Trains[0].Shifted(new((8 * 60) - seconds));
            return new Rides([Working.Of(feeder), Working.Of(plan.Trains[1])], travellers).All.Single(ride => ride.Working == 0).Wait;
        }
    }

    [Fact]
    public void APointsTimeIsReadFromItsTableOrTheScenarioAndStaysInTheResult()
    {
        using var work = new Workspace();
        work.Write("net", Changing(atPoint: 6, stated: null));
        work.Run("network: net\npoints: { C: { min_transfer: 90s } }\nsteps: [stability]").Expect(0);
        var cells = work.Read("out/points.csv").Trim().Split('\n').Select(line => line.TrimEnd().Split(',')[^1]);
        Assert.Equal(["min_transfer", "", "360", "90"], cells);
    }

    private static Plan Changing(int? atPoint, int? stated)
    {
        var plan = Tiny.Plan("F: A 0, B 10", "G: B 18, C 28").Carrying("A-C 60")
            .WithPoint("B", point => point with { MinTransfer = Duration.Minutes(1) * atPoint });
        return stated is { } least
            ? plan.Wishing(ActivityKind.Transfer, new("F", 1, IsArrival: true), new("G", 0, IsArrival: false), least, 20)
            : plan;
    }
}
