using Railtakt.Core.Checking;
using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public class ChainingTests
{
    private static readonly Plan TooClose = Tiny.Plan("T: A 0, B 10", "U: A 2, B 12");

    [Fact]
    public void TheConflictsOfAnIdealTimetableAreRemoved()
    {
        var result = (TooClose with { Timing = Timing.Ideal }).Adjust();
        Assert.Equal(["T: A 0, B 10", "U: A 3, B 13"], result.Trains());
        Assert.Equal((Timing.Given, ExistingConflicts.Resolve), (result.Timetable().Timing, result.Timetable().Adjustment?.ExistingConflicts));
        Assert.Contains("Put pot before it", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void ConflictsThatAnEarlierStepLetStandAreKeptAndItsTrainsCanBePinned()
    {
        var plan = (TooClose with { Trains = [.. TooClose.Trains.Select(train => train with { Original = "LastYear" })] }).KeepingConflicts();
        Assert.Equal(["T: A 1, B 11", "U: A 3, B 13"], plan.Adjust(rules: new Pin(new() { Train = "T", At = "A", Departure = new Instant(60) })).Trains());
    }

    [Fact]
    public void RulesFollowATrainThroughSeveralAdjustments()
    {
        IOperatingRule[] rules =
        [
            new MustRun(new() { Train = "T" }), new Pin(new() { Train = "T", At = "A" }), new Connection(new() { From = "T", To = "U", At = "F" }),
        ];
        var first = Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15-16, E 20-21, F 25", "U: F 28, G 35").Possessing("B-C").Adjust(rules: rules).Timetable();
        var second = first.Possessing("D-E").Possessing("E-F", null, extraMinutes: 2).Adjust(rules: rules);
        Assert.Equal(["T.1: A 0, B 5", "T.2.1: C 11, D 15", "T.2.2: E 21, F 27", "U: F 30, G 37"], second.Trains());
    }

    [Fact]
    public void APinOnATrainThatAnEarlierStepRemovedIsExplained() =>
        Assert.Contains("After the earlier steps, V does not run as planned.", TooClose.Adjust(rules: new Pin(new() { Train = "V" })).Notes);

    [Fact]
    public void AdjustingAgainChangesNothing()
    {
        foreach (var seed in Enumerable.Range(3000, 30))
        {
            var options = Adjusting.Free with { MaxDelay = Duration.Minutes(2) };
            var first = new RandomNetwork(seed).Draw().Adjust(options);
            var second = first.Timetable().Adjust(options);
            Assert.Equal(first.Trains(), second.Trains());
            Assert.Equal(0, second.Objective);
        }
    }
}
