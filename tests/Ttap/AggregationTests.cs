using Railtakt.Events;
using Railtakt.Ttap;
using Railtakt.Ttap.Aggregation;
using Railtakt.Ttap.Search;

namespace Railtakt.Tests.Ttap;

public class AggregationTests
{
    [Fact]
    public void MergingLeavesOneEventPerCall()
    {
        var network = NetworkOf(Tiny.Plan("T: A 0, ~B 5, C 10-11, D 15"));
        Assert.Equal((6, 4), (EventsInUse(network), EventsInUse(new MergeThroughEvents().Apply(network))));
    }

    // Condition (16): 3 minutes of headway and 10 of delay on each side.
    [Theory]
    [InlineData(12, true)]
    [InlineData(13, false)]
    [InlineData(47, false)]
    [InlineData(48, true)]
    public void AHeadwayStaysOnlyIfADelayCouldBreakIt(int gap, bool stays) => Assert.Equal(
        stays, new DropHeadways().Apply(NetworkOf(Tiny.Plan("T: A 0, B 10", $"U: A {gap}, B {gap + 10}"))).Requirements.Any(requirement => requirement.Rule == "headway"));

    [Fact]
    public void TerminiShortTurnsPossessedStationsAndJunctionsAreNotRemoved()
    {
        var plan = Tiny.Plan("T: A 0, B 2, Junction 4, D 6, Possessed 8, F 10, Turn 12, H 14", "U: X 30, Junction 32, D 34").Possessing("Turn-H").LeavingPlatforms("Possessed", 1);
        Assert.Equal(["B", "F"], RemovePoints.Removable(NetworkOf(plan)).Select(point => point.Value).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void ARemovedStopsWeightGoesToItsNeighboursByRunningTime()
    {
        var network = NetworkOf(Tiny.Plan("T: A 0, B 2-3, C 9"), new(item => item.Point.Id.Value == "B" ? 8 : 1, ""));
        var weights = new RemovePoints(new()).Apply(network).Costs.OfType<DelayCost>().GroupBy(cost => network[cost.Event].Call.Point.Value);
        Assert.Equal([("A", 6), ("C", 3)], weights.Select(point => (point.Key, point.Sum(cost => cost.PerSecond))));
    }

    [Fact]
    public void TrainsCannotOvertakeWhereAPointWasRemoved()
    {
        var network = new RemovePoints(new()).Apply(NetworkOf(Tiny.Plan("T: A 0, B 5, C 10", "U: A 4, B 9, C 14")));
        var headway = Assert.Single(network.Requirements.OfType<Ordering>(), ordering => ordering.Rule == "headway");
        Assert.All(headway.Orders, order => Assert.Equal(["A", "C"], order.Precedences.Select(precedence => network[precedence.After].Call.Point.Value).Distinct()));
    }

    [Fact]
    public void AConflictAtARemovedPointIsMendedAndEveryCallWritten()
    {
        var plan = Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 4, B 13-14, A 24").WithPlatforms("B", 1).Possessing("A-B", null, extraMinutes: 1);
        var result = plan.Adjust(Adjusting.Exact with { Aggregation = [new MergeThroughEvents(), new RemovePoints(new())] });
        Assert.Equal(["T: A 0, B 11-13, C 21", "U: C 4, B 14-15, A 26"], result.Trains());
        Assert.Equal((Status.Feasible, null, 2), (result.Status, result.Bound, result.Figure("model_points")));
    }

    private static int EventsInUse(EventNetwork network) => network.Requirements.SelectMany(requirement => requirement.Events()).Distinct().Count();

    private static EventNetwork NetworkOf(Plan plan, Weight? delayWeight = null) =>
        new Adjuster(plan, Adjusting.Exact with { DelayWeight = delayWeight ?? new(1) }, new(Adjusting.Backend("cp-sat")))
            .Build([]).Network;
}
