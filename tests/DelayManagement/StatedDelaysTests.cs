using Railtakt.DelayManagement.Day;

namespace Railtakt.Tests.DelayManagement;

public class StatedDelaysTests
{
    private static readonly Plan Planned = Tiny.Plan("T: A 40, B 50-51, C 60-61, D 70-71, E 80", "Gone: A 0, B 10", "Freight: A 20, ~B 30, C 40", "Late: A 59, B 69");

    // T is cut in two, Gone is cancelled, Freight goes by X, and Late is put off beyond the hour.
    private static readonly Plan Adjusted = Adjusting(Planned, "T.1: A 40, B 50", "T.2: D 73, E 82", "Freight: A 20, ~X 35, C 50", "Late: A 62, B 72");

    [Theory]
    [InlineData("T", "B", "T.1#1 1")]
    [InlineData("T", "D", "T.2#2 0")]
    [InlineData("T", "E", "T.2#2 1")]
    [InlineData("T.2", "E", "T.2#2 1")]
    [InlineData("T.2#3", "E", "T.2#3 1")]
    [InlineData("Freight", "C", "Freight#1 2")]
    [InlineData("Late", "B", "Late#2 1")]
    public void ADelayFollowsThePlannedRunThroughAnAdjustment(string train, string point, string expected) => Assert.Equal(expected, Placed(Adjusted, train, point));

    [Theory]
    [InlineData("T", "C")]
    [InlineData("Gone", "B")]
    [InlineData("Freight", "B")]
    public void OneAtACallThatIsNoLongerMadeIsLeftOutWithANote(string train, string point)
    {
        var rollOut = RolledOut(Adjusted, train, point);
        Assert.Empty(rollOut.Day.SourceDelays);
        Assert.EndsWith($"no longer run there within the horizon: {train} at {point}.", Assert.Single(rollOut.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void ItAlsoFollowsThroughTwoAdjustmentsAndThroughAResultFolder()
    {
        Assert.Equal("T.2.1#2 1", Placed(Adjusting(Adjusted, "T.2.1: D 75, E 84"), "T", "E"));
        Assert.Equal("T.2#2 1", Placed(Adjusted with { Adjustment = null }, "T", "E"));
    }

    // The first part of T is lost, Late is put off beyond the hour, and Freight by more than half a period.
    [Theory]
    [InlineData("T", "E", 1, "T#2 1")]
    [InlineData("T", "E", 3, "T#4 1")]
    [InlineData("Late", "B", 1, "Late#2 1")]
    [InlineData("Freight", "C", 2, "Freight#2 2")]
    public void AResultFolderCountsRunsAsTheChainDoes(string train, string point, int run, string expected)
    {
        var chain = Adjusting(Planned, "T: D 73, E 82", "Late: A 62, B 72", "Freight: A 55, ~X 70, C 85");
        Assert.All([chain, chain with { Adjustment = null }], plan => Assert.Equal(expected, Placed(plan, train, point, run: run)));
    }

    [Theory]
    [InlineData("T", 5)]
    [InlineData("T.1#1", 2)]
    public void ARunBeyondTheHorizonIsRefusedBothWays(string train, int run) => Assert.All([Adjusted, Adjusted with { Adjustment = null }], plan =>
        Assert.Equal($"{train} has no run {run} within the horizon", Assert.Throws<BadInputException>(() => RolledOut(plan, train, "B", run: run)).Problems[0].Message));

    [Fact]
    public void ItFollowsTheCutTrainOfAFolderThatKeepsItsConflicts()
    {
        var folder = Adjusted with { Adjustment = null };
        Assert.Equal("T.2#2 1", Placed(folder with { Adjustment = new(folder, Duration.Zero, ExistingConflicts.Keep) }, "T", "E"));
    }

    [Fact]
    public void TheVisitsOfALoopAreToldApart()
    {
        var plan = Adjusting(Tiny.Plan("T: A 0, B 5-6, C 10-11, B 15-16, D 20"), "T.1: C 12, B 16-17, D 21");
        Assert.Empty(RolledOut(plan, "T", "B").Day.SourceDelays);
        Assert.Equal("T.1#1 1", Placed(plan, "T", "B", visit: 2));
    }

    private static Plan Adjusting(Plan planned, params string[] trains) => planned with
    {
        Trains = [.. trains.Select(Tiny.Train).Select(train => train with { Original = Path.GetFileNameWithoutExtension(train.Id.Value) })],
        Adjustment = new(planned, Duration.Minutes(10), ExistingConflicts.Keep),
    };

    private static RollOut RolledOut(Plan plan, string train, string point, int visit = 1, int run = 1) =>
        new(plan, new() { Delays = [new() { Train = train, At = point, Visit = visit, Run = run, Delay = Duration.Minutes(5) }] }, Duration.Zero, seed: 0);

    private static string Placed(Plan plan, string train, string point, int visit = 1, int run = 1) =>
        RolledOut(plan, train, point, visit, run).Day.SourceDelays.Keys.Select(at => $"{at.Train} {at.Position}").Single();
}
