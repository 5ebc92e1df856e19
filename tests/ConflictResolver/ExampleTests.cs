using Railtakt.ConflictResolver;
using Railtakt.ConflictResolver.Enrichment;
using Railtakt.ConflictResolver.Finding;
using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Editing;
using Railtakt.Periodic;
using Railtakt.Pesp;

namespace Railtakt.Tests.ConflictResolver;

/// <summary>The examples of chapter 5 of Polinder (2020).</summary>
public class ExampleTests
{
    private static readonly LeewayOptions Rigid = new() { LessMinutes = new(0), MoreMinutes = new(0) };
    private static readonly ResolverOptions Plain = new() { DwellSlack = Duration.Zero, FromGivenTimes = false };

    private static Plan Example51 => Tiny.Plan("One: A 0, B 6-7, C 12", "Two: A 30, B 37-38, C 43")
        .Wishing(ActivityKind.Sync, new("One", 0, false), new("Two", 0, false), 30, 30).Wishing(ActivityKind.Sync, new("One", 1, false), new("Two", 1, false), 30, 30);

    private static Plan Example53 => Example51.Wishing(ActivityKind.FixedTime, null, new("One", 0, false), 20, 20).Wishing(ActivityKind.FixedTime, null, new("Two", 0, false), 50, 50);

    [Fact]
    public void Example51IsFeasibleOnlyWithFlexibleRunningTimes()
    {
        var flexible = new PespStep(new() { DwellSlack = Duration.Zero, RunSlack = Duration.Minutes(1) }).On(Example51).Timetable();
        Assert.All(flexible.Trains, train => Assert.Equal(Duration.Minutes(7), train.RunAfter(0)));
        var rigid = new PespStep(new() { DwellSlack = Duration.Zero }).On(Example51);
        Assert.Equal(Status.Infeasible, rigid.Status);
        Assert.Contains("resolve-conflicts", rigid.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void ItsConflictIsToldInRailwayWordsAndResolvedByASlowerRun()
    {
        var result = new ResolveConflictsStep(Plain).On(Example51);
        Assert.Equal("Conflict 1: 4 requirements on One and Two at A and B miss each other by 1 min.", result.Notes[0]);
        Assert.Equal(
            ["Two leaves A 30 min after One leaves", "Two leaves B 30 min after One leaves", "One takes 7 min from leaving A to leaving B", "Two takes 8 min from leaving A to leaving B"],
            result.Rows("clashes", "requirement"));
        Assert.Equal(["running time | One | A - B | 7 min | 60 | 2"], result.Rows("relaxations", "kind", "trains", "place", "becomes", "change_s", "cost"));
        Assert.Equal((Status.Optimal, 4, 4), (result.Status, result.Charts.OfType<GraphChart>().Single().Nodes.Length, result.Charts.OfType<GraphChart>().Single().Links.Length));
    }

    [Theory]
    [InlineData("dep", 6, null)]
    [InlineData("ext", 6, 7)]
    public void TheRelaxedPlanNeedsNoFurtherRelaxing(string model, int least, int? most)
    {
        var relaxed = new ResolveConflictsStep(Plain with { Model = Enum.Parse<RelaxationModel>(model, ignoreCase: true) }).On(Example51).Timetable();
        Assert.Equal((least, most), (relaxed.Trains[0].Calls[1].MinRun?.Seconds / 60, relaxed.Trains[0].Calls[1].MaxRun?.Seconds / 60));
        Assert.Equal(Status.Optimal, new PespStep(new() { DwellSlack = Duration.Zero, FromGivenTimes = false }).On(relaxed).Status);
    }

    // Slowing the first train would be cheapest, but the headway on arrival (5.8) moves with it, and a third train is just behind.
    [Fact]
    public void Example52AChangedRunningTimeMovesTheHeadwaysThatDependOnIt()
    {
        var plan = Example51.AddTrain(Tiny.Train("Three: A 3, B 9")).Wishing(ActivityKind.Sync, new("One", 0, false), new("Three", 0, false), 3, 3);
        var result = new ResolveConflictsStep(Plain).On(plan);
        Assert.Equal(["One | 60", "Three | 60"], result.Rows("relaxations", "trains", "change_s"));
        Assert.Equal(4, result.Objective);
    }

    [Fact]
    public void Example53NeedsItsFixedTimesToBeResolvedWell()
    {
        // Of the two intervals, the one at A is the cheaper to move, and that alone cannot help.
        var options = Plain with { Runs = Rigid, Syncs = new() { LessWeight = new(item => item.Point.Id == "A" ? 1 : 3, ""), MoreWeight = new(3) } };
        var (minimal, enriched) = (new ResolveConflictsStep(options with { Enrichment = "00ff0f" }).On(Example53), new ResolveConflictsStep(options with { Enrichment = "01tf0f" }).On(Example53));
        Assert.True(minimal.Figure("conflicts") > 1 || minimal.Figure("iterative_cost") == 3);
        Assert.Equal((1, 3, 3), (enriched.Figure("conflicts"), enriched.Objective, minimal.Objective));
        Assert.Equal(["One: A 20, B 26-27, C 32", "Two: A 50, B 57-58, C 63"], enriched.Trains());
    }

    [Fact]
    public void Figure52HasTwoMinimalConflictsOfDifferentSizes()
    {
        List<PeriodicActivity> activities = [.. Enumerable.Range(0, 4).Select(at => new PeriodicActivity(at, at + 1, 2, at < 3 ? 3 : 2)), new(0, 4, 11, 11), new(0, 4, 12, 12)];
        var instance = new Instance(Designing.Bare(60, 5, activities), new());
        var shrinking = new Shrinking(instance, place => instance.Original[place], new(new(Adjusting.Backend("cp-sat")) { WorkLimit = 10 }));
        Assert.Equal([4, 5], shrinking.Minimal(instance.Whole).Part.Activities);
        Assert.Equal([0, 1, 2, 3, 5], shrinking.Minimal(new([0, 1, 2, 3, 5], [])).Part.Activities);
    }

    [Theory]
    [InlineData("00ff0f", "")]
    [InlineData("01tf2t", "neighbours interrelated trips")]
    [InlineData("22TT10f", "earlier-conflicts neighbours interrelated single-track trips")]
    [InlineData("01tf2", null)]
    public void TheCodeStandsForItsRules(string code, string? rules) =>
        Assert.Equal(rules, EnrichmentCode.Parse(code) is { } parsed ? string.Join(' ', parsed.Rules.Select(ExtensionAttribute.NameOf)) : null);

    [Theory]
    [InlineData("00ff0f", "Up 1, Up 2")]
    [InlineData("00ff1f", "Up 0, Up 1, Up 2, Up 3")]
    [InlineData("01ff0f", "Up 0, Up 1, Up 2, Up 3, Down 1, Down 2")]
    [InlineData("00ft0f", "Up 1, Up 2, Down 1, Down 2")]
    [InlineData("10ff0f", "Up 1, Up 2, Up 3, Up 4")]
    public void EachRuleAddsTheRunsThatItSays(string code, string runs)
    {
        var plan = Tiny.Plan("Up: A 0, B 5-6, C 10-11, D 15-16, E 20-21, F 25", "Down: E 0, D 5-6, C 10-11, B 15-16, A 20").Possessing("B-C-D", openTracks: 1);
        var instance = new Instance(plan, new());
        var network = instance.Design.Trains ?? throw new InvalidOperationException();
        Part Stop(int position) => new([network.ActivityAfter(network.EventOf(new("Up", position, true)))], []);
        var earlier = new Part([.. Stop(3).Activities, .. Stop(4).Activities], []);
        var part = new Enricher(instance, EnrichmentCode.Parse(code)?.Rules ?? []).Full([earlier, Stop(2)]);
        var found = part.Activities.Select(place => instance.Original[place]).Where(activity => activity.Kind == ActivityKind.Run).Select(run => $"{network.Events[run.From].Train} {network.Events[run.From].Position}");
        Assert.Equal(runs, string.Join(", ", found));
    }
}
