using Railtakt.Core.Editing;
using Railtakt.Periodic;
using Railtakt.Robust;

namespace Railtakt.Tests.Robust;

public class KeepOrderTests
{
    private static readonly RobustOptions Absorbing = new() { Beta = Duration.Zero, Disturbances = [new() { Runs = Duration.Minutes(1), Types = ["IC"] }] };

    // Main waits at B for the passengers of Feeder, who have just the least time to change.
    private static Plan Connecting => Tiny.Plan("Main R: A 0, B 10-15, C 25", "Feeder IC: D 2, B 12").Carrying("D-C 100")
        .ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MinDwell = Duration.Min(call.Dwell, Duration.Minutes(1)) })] }) with
    { Perception = Perception.Usual };

    [Fact]
    public void ATimetableForPassengersKeepsItsLongStopAndItsConnection()
    {
        var result = Run(Connecting, Absorbing);
        Assert.Equal(["Main: A 0, B 10-15, C 25", "Feeder: D 1, B 12"], result.Trains());
        Assert.Equal((1, 0, 1, 4), (result.Figure("order_kept"), result.Figure("lost_connections"), result.Figure("largest_shift_min"), result.Figure("given_supplement_min")));
    }

    [Fact]
    public void AConnectionIsHeldForAFeederThatCannotLeaveSooner()
    {
        var plan = Connecting.Wishing(ActivityKind.FixedTime, null, new("Feeder", 0, false), 2, 2);
        Assert.Equal(["Main: A 1, B 11-16, C 26", "Feeder: D 2, B 13"], Run(plan, Absorbing).Trains());
        var lost = Run(plan.Wishing(ActivityKind.FixedTime, null, new("Main", 1, false), 15, 15), Absorbing);
        Assert.Contains("Passengers lose 1 of the 1 connections that they used.", lost.Notes);
    }

    [Theory]
    [InlineData(true, null, 5)]
    [InlineData(true, false, 1)]
    [InlineData(false, null, 1)]
    [InlineData(false, true, 5)]
    public void OnlyAfterADesignForPassengersIsItTheDefault(bool forPassengers, bool? keepOrder, double minutes) =>
        Assert.Equal(minutes, Run(Connecting with { Perception = forPassengers ? Perception.Usual : null }, Absorbing with { KeepOrder = keepOrder }).Figure("supplement_min"), 6);

    [Fact]
    public void ATimetableThatIsRobustAlreadyStaysAsItIs()
    {
        var result = Run(Connecting, Absorbing with { Beta = Duration.Minutes(1) });
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(Connecting.Text(), result.Trains());
    }

    // Between two trains that are fixed to the clock, there is no room for the supplement of a third.
    [Fact]
    public void WhereTheGivenOrderAdmitsNoneItChangesAndSaysSo()
    {
        var plan = Tiny.Plan("One R: A 0, B 10", "Two IC: A 3, B 13", "Three R: A 6, B 16") with { Perception = Perception.Usual };
        foreach (var (train, minute) in new[] { ("One", 0), ("Three", 6) })
        {
            plan = plan.Wishing(ActivityKind.FixedTime, null, new(train, 0, false), minute, minute).Wishing(ActivityKind.FixedTime, null, new(train, 1, true), minute + 10, minute + 10);
        }

        var result = Run(plan, Absorbing);
        Assert.Equal((0, 1), (result.Figure("order_kept"), result.Figure("supplement_min")));
        Assert.InRange(result.Figure("largest_shift_min"), 6, 7);
        Assert.StartsWith("No robust timetable was found in the given order", result.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void AnIdealTimetableWithConflictsIsMendedNearby()
    {
        var result = Run(Tiny.Plan("One R: A 20, B 30", "Two IC: A 21, B 31") with { Perception = Perception.Usual, Timing = Timing.Ideal }, Absorbing);
        Assert.InRange(result.Figure("largest_shift_min"), 1, 3);
        Assert.StartsWith("The given timetable has conflicts", result.Notes[0], StringComparison.Ordinal);
    }

    private static StepResult Run(Plan plan, RobustOptions options) => new RobustStep(options with { MaxOrders = 1 }).On(plan, "highs", work: 2);
}
