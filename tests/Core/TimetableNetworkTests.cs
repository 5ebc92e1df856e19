using Railtakt.Core.Checking;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Tests.Core;

public class TimetableNetworkTests
{
    [Fact]
    public void ItAllowsExactlyTheTimetablesThatTheCheckerAccepts()
    {
        var (valid, withCircuits) = (0, 0);
        foreach (var random in Enumerable.Range(0, 60).Select(seed => new Random(seed)))
        {
            var network = new TimetableNetwork(Designing.RandomLinePlan(random), new(new()));
            withCircuits += network.Problem.Circuits.IsEmpty ? 0 : 1;
            foreach (var times in Designing.AllTimes(network.Problem).Where(_ => random.Next(20) == 0))
            {
                var timetable = network.PlanAt(times, Timing.Designed);
                var conflicts = Checker.Check(timetable);
                Assert.True(network.Problem.Holds(times) == (conflicts.Count == 0), string.Join('\n', [.. timetable.Text(), .. conflicts.Select(conflict => $"{conflict}")]));
                valid += conflicts.Count == 0 ? 1 : 0;
            }
        }

        Assert.True(valid > 300 && withCircuits > 3, $"{valid} valid timetables, {withCircuits} networks with circuits");
    }

    [Fact]
    public void FixedRunsGiveTheBoundsOfTheAppendix()
    {
        var activities = new TimetableNetwork(Tiny.Plan("One: A 0, B 10", "Two: A 0, B 6", "Back: B 0, A 7").WithTracks(1), new(new())).Problem.Activities;

        // (2.14) with a headway of 3, and (2.15) counted from the arrival.
        Assert.Equal((7, 57), activities.Where(activity => activity is { Kind: ActivityKind.Headway, From: 0 }).Select(activity => (activity.Lower, activity.Upper)).Single());
        Assert.Equal((1, 42), activities.Where(activity => activity is { Kind: ActivityKind.Crossing, From: 1 }).Select(activity => (activity.Lower, activity.Upper)).Single());
    }

    [Theory]
    [InlineData("A 0, B 10", 60)]
    [InlineData("A 0, B 10.5", 30)]
    [InlineData("A 0, B 10-10.7, C 12.7", 6)]
    public void TheStepIsTheCoarsestThatFits(string calls, int seconds) => Assert.Equal(seconds, new TimetableNetwork(Tiny.Plan($"T: {calls}"), new(new())).Grid.Step.Seconds);

    [Fact]
    public void ACoarserStepNeverShortensARunOrAStop()
    {
        var network = new TimetableNetwork(Tiny.Plan("T: A 0, B 10.2-10.9, C 12"), new(new() { TimeStep = Duration.Minutes(1) }));
        Assert.Equal([11, 1, 2], network.Problem.Activities.Select(activity => activity.Lower));
    }
}
