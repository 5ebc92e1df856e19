using Railtakt.Core.Editing;
using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Day;
using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.DelayManagement;

public class DayStartTests
{
    [Theory]
    [InlineData(60, 59, "0:00:00")]
    [InlineData(120, 70, "0:00:00")]
    [InlineData(60, 420, "7:00:00")]
    [InlineData(60, 455, "7:00:00")]
    [InlineData(30, 455, "7:30:00")]
    [InlineData(120, 426, "7:00:00")]
    public void TheDayStartsWithTheTimetablesFirstHourOrPeriod(int period, int first, string expected) =>
        Assert.Equal(expected, DayStart.Of(Tiny.Plan("Last: A 500, B 510", $"First: A {first}, B {first + 10}") with { Period = Duration.Minutes(period) }).ToString());

    [Fact]
    public void AnAdjustmentDoesNotMoveIt() => Assert.Equal(default, DayStart.Of(Tiny.Plan("T: A 50, B 60-61, C 70").AdjustedTo("T: B 61, C 70")));

    [Fact]
    public void ATimetableForSevenOClockHasTheSameDaySevenHoursLater()
    {
        var plan = new NetworkFolderFormat().Read(Repository.PathOf("scenarios/two-trains")).Plan;
        var step = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = [new() { Train = "V", At = "P", Delay = Duration.Minutes(2) }], Draw = new() { Probability = Share.Percent(50) } });
        var (early, late) = (step.On(plan, work: 1), step.On(plan.ChangeTrains(train => train.Shifted(Duration.Hours(7))), work: 1));
        Assert.Equal("T#1 | 7:09:00", late.Rows("disposition", "train", "planned_departure")[0]);
        Assert.Equal(early.Rows("disposition", "train", "arrival_delay_s"), late.Rows("disposition", "train", "arrival_delay_s"));
        Assert.Equal((early.Objective, early.Figure("passengers")), (late.Objective, late.Figure("passengers")));
    }
}
