using Railtakt.Core.Checking;
using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Day;
using Railtakt.Dispatching;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Periodic;

namespace Railtakt.Tests.DelayManagement;

public sealed class StationAreaTests : IDisposable
{
    private static readonly Plan Example = new NetworkFolderFormat().Read(Repository.PathOf("scenarios/two-trains")).Plan;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(0.1, "V#1", 86)]
    [InlineData(10, "T#1", 52)]
    public void TheTrainThatWeighsMoreTakesTheSharedBlockFirst(double weightOfT, string first, double largestDelay)
    {
        var weight = new Weight(item => item.Train.Type == "R" ? weightOfT : 1, "by type");
        var result = new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = Late("V", "P", 2), Objective = Objective.WeightedDelay, DelayWeight = weight }).On(Example);
        Assert.Equal(first, result.Plan?.Disposition?.Blocks.Where(use => use.Block == "b").MinBy(use => use.Enters).Train.Value);
        Assert.Equal((Status.Optimal, largestDelay), (result.Status, result.Figure("max_consecutive_delay_s")));
    }

    [Fact]
    public void ATurningTrainKeepsItsPlatform()
    {
        var plan = WithTrack(Tiny.Plan("In: A 0, B 10", "Out: B 20, C 30", "Next: A 16, B 24-25, C 35").Turning("In", "Out"), "B");
        var result = new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = Late("Out", "B", 6), Objective = Objective.WeightedDelay }).On(plan);
        var uses = result.Plan?.Disposition?.Blocks.Where(use => use.Block == "B1").OrderBy(use => use.Enters).Select(use => $"{use.Train} {use.Leaves}");
        Assert.Equal(["In#1 0:10:00", "Out#1 0:26:00", "Next#1 0:28:48"], uses);
    }

    [Fact]
    public void AThroughTrainIsNotDispatchedBeforeItsVehiclesHaveCome()
    {
        var plan = WithTrack(Tiny.Plan("In: A 0, B 10", "Out: B 16, C 30").GoingOn("In", "Out"), "B");
        var result = new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = Late("In", "A", 15) }).On(plan);
        Assert.Equal(new Instant(31 * 60), result.Plan?.Disposition?.Actual[1].Calls[0].Departure);
    }

    [Fact]
    public void ATurnaroundIsShuntedWhereNoTrackHasARouteInAndOut()
    {
        var plan = Tiny.Plan("In: A 0, B 10", "Out: B 20, A 30").Turning("In", "Out") with
        {
            Blocks = [new("up") { Point = "B" }, new("down") { Point = "B" }],
            BlockRoutes = [new("A", "B", ["up"]), new("B", "A", ["down"])],
        };
        var result = new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = Late("In", "B", 8) }).On(plan);
        Assert.Equal(["up | ", "down | 0:23:00"], result.Rows("disposition", "track", "departure")[1..3]);
        Assert.Equal("These turnarounds are taken to be shunted, as no track has a route both in and out: In into Out.", result.Notes[0]);
    }

    [Fact]
    public void ADelayInOneAreaReachesTheNext()
    {
        var plan = WithTrack(WithTrack(Tiny.Plan("One: A 8, B 10-12, M 28, C 30-33, D 40", "Two: A 12, B 14-16, M 32, C 34-36, D 44"), "B"), "C");
        var result = new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = Late("One", "B", 3) }).On(plan);
        Assert.Equal(["Two#1 | B | 132", "Two#1 | M | 132", "Two#1 | C | 192"], result.Rows("disposition", "train", "point", "arrival_delay_s")[6..9]);
    }

    [Fact]
    public void TwoTrainsCannotWaitForEachOtherAtOnePlatform()
    {
        var plan = WithTrack(Tiny.Plan("One: A 0, B 10-15, C 25", "Two: D 1, B 11-16, E 26").Carrying("A-E 50", "D-C 50"), "B");
        var wished = plan.Wishing(ActivityKind.Transfer, new("One", 1, true), new("Two", 1, false), 3, 9).Wishing(ActivityKind.Transfer, new("Two", 1, true), new("One", 1, false), 3, 9);
        Assert.Equal(Status.Infeasible, new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = [] }).On(wished).Status);

        var managed = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = [] }).On(plan, work: 1);
        Assert.Equal(["dropped"], managed.Rows("decisions", "decision"));
    }

    [Fact]
    public void TheLoopKeepsItsBestIterateAndTellsTheFeedbackRuleOfTheDelays()
    {
        var spy = new Spy();
        var result = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = Late("V", "P", 2), Feedback = spy }).On(Example, work: 1);
        Assert.Equal(result.Rows("iterations", "delay_min").Min(double.Parse), result.Objective ?? 0, tolerance: 0.01);
        Assert.Equal((490, 490), (result.Bound, result.Figure("macroscopic_min")));
        Assert.Contains("The loop ended because the decisions no longer changed.", result.Notes[0], StringComparison.Ordinal);
        Assert.Equal(["T#1 1 86s", "T#1 1 26s", "T#1 2 26s leaves"], spy.Seen.Where(at => at.ConsecutiveDelay > Duration.Zero).Select(at => $"{at.Train.Id} {at.Event.Position} {at.ConsecutiveDelay}{(at.LeavesArea ? " leaves" : "")}"));
    }

    [Fact]
    public void DispatchingAfterwardsKeepsTheConnectionsThatPassengersUse()
    {
        var managed = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = Late("V", "P", 2) }).On(Example).Timetable();
        Assert.Contains("T#1 | Q | 0:22:52", new DispatchStep(new()).On(managed).Rows("disposition", "train", "point", "departure"));
    }

    [Fact]
    public void TheLoopStopsWhenItsDecisionsOscillate()
    {
        var result = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = Late("V", "P", 2), Feedback = new Fickle(), FeedbackRounds = 50 }).On(Example, work: 10);
        Assert.Equal(2, result.Figure("iterations"));
        Assert.Contains("the decisions of iteration 1 came back", result.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("early", "V#1 is earlier than it can be")]
    [InlineData("connection", "V#1 leaves less than 3min after T#1 arrives")]
    [InlineData("route", "T#1 does not follow a route from here")]
    [InlineData("release", "T#1 enters before 0:19:27, when it is free after V#1")]
    public void TheCheckerRejectsASpoiledDay(string fault, string message)
    {
        var plan = new DelayManagementStep(new() { Horizon = Duration.Hours(1), Delays = Late("V", "P", 2) }).On(Example).Timetable();
        var day = plan.Disposition ?? throw new InvalidOperationException();
        var spoiled = fault switch
        {
            "early" => plan with { Disposition = day with { SourceDelays = day.SourceDelays.Add(new("V#1", 3, true), Duration.Hours(1)) } },
            "connection" => plan with { Disposition = day with { Connections = [new(new("T#1", 1, true), new("V#1", 2, false), Duration.Minutes(3))] } },
            "route" => plan with { Disposition = day with { Blocks = day.Blocks.RemoveAll(use => use is { Block: "b", Train.Value: "T#1" }) } },
            _ => plan with { Blocks = [.. plan.Blocks.Select(block => block with { Release = block.Release + new Duration(1) })] },
        };
        Assert.Equal(message, Assert.Single(Checker.Check(spoiled)).Message);
    }

    [Theory]
    [InlineData("upper > b > Q1", "upper > c > Q1", "net/block-routes.csv:2: no block \"c\". Did you mean \"b\"?")]
    [InlineData("upper > b > Q1", "upper > b", "net/block-routes.csv:2: \"b\" is no track at Q. End the route with the track that trains arrive on.")]
    [InlineData("Q,S,Q1", "Q,S,Q2", "block-routes.csv: no route takes V from P to Q and on from there, or into its turnaround. Add one for its line, type and lane, from a track that it can reach and, where it stops, with a platform.")]
    public void AFaultyRouteIsNamed(string text, string replacement, string message)
    {
        _files.Write("net", Example);
        _files.Write("net/block-routes.csv", _files.Read("net/block-routes.csv").Replace(text, replacement, StringComparison.Ordinal));
        Assert.Equal(message, _files.Run("network: net\nsteps: [dispatch]").Expect(2).ErrorLines[^1]);
    }

    [Fact]
    public async Task TheReportDrawsTheBlockingTimesOfTheChosenTrain()
    {
        _files.Run(File.ReadAllText(Repository.PathOf("scenarios/two-trains.yaml")), "--set", $"network='{Repository.PathOf("scenarios/two-trains")}'").Expect(0);
        await using var browser = await Browser.Open(new Uri(_files["out/report.html"]).AbsoluteUri);
        Assert.Contains("V#1 in b\nfrom 0:18:24 to 0:18:46\nblocked from 0:18:04 to 0:19:06", await browser.Attributes("[data-chart=blocking] [data-tip]", "data-tip"));
        await browser["[data-chart=blocking] [data-tip^='V#1 in b']"].ClickAsync();
        Assert.Contains("upper", await browser["[data-chart=blocking] text"].AllTextContentsAsync());
    }

    private static SourceDelay[] Late(string train, string point, int minutes) => [new() { Train = train, At = point, Delay = Duration.Minutes(minutes) }];

    // One track of 400 m, a minute between trains, and an approach of 3.6 km from each neighbour.
    private static Plan WithTrack(Plan plan, string point) => plan with
    {
        Blocks = [.. plan.Blocks, new($"{point}1") { Point = point, LengthM = 400, Release = Duration.Minutes(1) }, .. plan.Infrastructure.Neighbours(point).Select(other => new Block($"{other}{point}") { LengthM = 3600 })],
        BlockRoutes = [.. plan.BlockRoutes, .. plan.Infrastructure.Neighbours(point).SelectMany(other => new BlockRoute[] { new(other, point, [$"{other}{point}", $"{point}1"]), new(point, other, [$"{point}1"]) })],
    };

    private sealed class Spy : IProcessTimeFeedback
    {
        public ImmutableArray<DispatchedEvent> Seen { get; private set; }

        public IEnumerable<ProcessTimeUpdate> Update(ImmutableArray<DispatchedEvent> events) => (Seen = events).Select(_ => default(ProcessTimeUpdate));
    }

    // Every other time, it makes each transfer from V far too long to wait for.
    private sealed class Fickle : IProcessTimeFeedback
    {
        public IEnumerable<ProcessTimeUpdate> Update(ImmutableArray<DispatchedEvent> events) =>
            events.Select(at => new ProcessTimeUpdate(at.Event.IsArrival && at.Previous == default ? Duration.Minutes(40) : Duration.Zero, Duration.Zero));
    }
}
