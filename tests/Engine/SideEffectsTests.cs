using Railtakt.Core.Editing;
using Railtakt.Engine.Running;
using Railtakt.Periodic;

namespace Railtakt.Tests.Engine;

public class SideEffectsTests
{
    private static readonly Plan Turning = Tiny.Plan("T: A 0, B 10", "U: B 15, A 25").Turning("T", "U");

    [Fact]
    public void ATurnaroundThatSlipsIntoTheNextPeriodIsPointedOutOnce()
    {
        var slipped = Turning.ChangeTrains(train => train.Id == "T" ? train.Shifted(new(6)) : train);
        Assert.EndsWith("a period more: T into U at B.", Assert.Single(SideEffects.Between(Turning, slipped)), StringComparison.Ordinal);
        Assert.Empty(SideEffects.Between(slipped, slipped));
        Assert.Empty(SideEffects.Between(Turning, Turning));
        Assert.Empty(SideEffects.Between(Tiny.Plan("T: A 0, B 10", "U: B 68, A 78").Turning("T", "U"), slipped));
    }

    [Fact]
    public void SoIsOneThatTtapMakes()
    {
        var plan = Tiny.Plan("T: A 0, B 10-11, C 20", "U: C 3, B 13-14, A 24").Possessing("B-C");
        var adjusted = plan.Adjust(Adjusting.Free with { TrainSetWeight = new(0) }).Timetable();
        Assert.EndsWith("T into U at B.", Assert.Single(SideEffects.Between(plan, adjusted)), StringComparison.Ordinal);
    }

    [Fact]
    public void AWishThatGoesWithItsTrainIsNamed()
    {
        var wishing = Turning.Wishing(ActivityKind.Transfer, new("T", 1, IsArrival: true), new("U", 0, IsArrival: false), 5, 9);
        Assert.Equal(["Wishes are dropped with the trains that no longer run: U."], SideEffects.Between(wishing, wishing.RemoveTrains(train => train.Id == "U")));
        Assert.Empty(SideEffects.Between(Turning, Turning.RemoveTrains(train => train.Id == "U")));
    }
}
