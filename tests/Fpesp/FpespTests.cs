using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Formats.NetworkFolder;
using Railtakt.Fpesp;
using Railtakt.Fpesp.Flexible;
using Railtakt.Periodic;
using Railtakt.Pesp;

namespace Railtakt.Tests.Fpesp;

public sealed class FpespTests : IDisposable
{
    private static readonly FpespOptions Coarse = new() { FirstWindow = new(30), FeedbackRounds = 1 };

    private readonly Workspace _files = new();

    // Both must be at B on the hour.
    private static Plan Meeting => Named(Tiny.Plan("East: A 0, B 5-6, C 11", "West: C 0, B 5-6, A 11").WithPlatforms("B", 2), "B", "1 2 through")
        .Wishing(ActivityKind.FixedTime, null, new("East", 1, true), 0, 1).Wishing(ActivityKind.FixedTime, null, new("West", 1, true), 0, 1);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void AnyTimesInsideTheWindowsKeepEveryRule()
    {
        var wide = 0;
        foreach (var seed in Enumerable.Range(0, 8))
        {
            var random = new Random(seed);
            var plan = Named(Designing.RandomLinePlan(random) with { Period = Duration.Minutes(20) }, "B", seed % 2 == 0 ? "" : "1 2 3").Wishing(ActivityKind.Transfer, new("T1", 1, true), new("T1", 1, false), 1, 2);
            var timetable = new FpespStep(Coarse).On(plan).Timetable();
            var tracks = Assert.IsType<TrackPlan>(timetable.TrackPlan);
            wide += tracks.Windows.Count;
            for (var draw = 0; draw < 40; draw++)
            {
                var chosen = tracks.Windows.ToDictionary(window => window.Key, window => new Duration(draw % 2 == 0 ? random.Next(2) * window.Value.Seconds : random.Next(window.Value.Seconds + 1)));
                var run = timetable.ChangeTrains(train => Shifted(train, chosen));
                Assert.Empty(Checker.Check(run with { TrackPlan = new(run.Trains, [], tracks.Tracks) }));
            }
        }

        Assert.InRange(wide, 30, int.MaxValue);
    }

    [Fact]
    public void WithOneTrackPerStationTheLeastTravelTimeIsThatOfThePlainModel()
    {
        var statuses = new HashSet<Status>();
        foreach (var seed in Enumerable.Range(0, 16))
        {
            var plan = Designing.RandomLinePlan(new(seed)).WithPlatforms("B", 1).WithPlatforms("C", 1) with { Period = Duration.Minutes(7 + (seed % 5)) };
            var plain = new PespStep(new()).On(plan, work: 0.05);
            var flexible = new FpespStep(new() { RunSlack = Duration.Zero, FirstWindow = Duration.Zero, MaxWindow = Duration.Zero, FeedbackRounds = 0, Polish = false, Epsilon = default }).On(plan, work: 0.05);
            Assert.Equal(Minutes(plain.Plan), Minutes(flexible.Plan));
            statuses.Add(plain.Status);
        }

        Assert.Equal([Status.Optimal, Status.Infeasible], statuses.Order());

        static int? Minutes(Plan? plan) => plan?.Trains.Sum(train => (train.Calls[^1].Arrival - train.Calls[0].Departure).Seconds / 60);
    }

    [Fact]
    public void HeadwaysBindOnlyOnASharedTrack()
    {
        Assert.Equal(["1", "2"], TracksAtB(new FpespStep(Coarse).On(Meeting)).Order(StringComparer.Ordinal));
        var closed = Coarse with { ClosedTracks = [new() { At = "B", Tracks = ["1"] }] };
        Assert.Equal(Status.Infeasible, new FpespStep(closed).On(Meeting).Status);
        Assert.Equal(["2", "2"], TracksAtB(new FpespStep(closed).On(Meeting with { Wishes = [] })));
        var passing = Meeting.ChangeTrains(train => train.Id == "West" ? Tiny.Train("West: C 0, ~B 5, A 10") : train);
        Assert.Equal(["2", "through"], TracksAtB(new FpespStep(closed).On(passing)));
    }

    [Fact]
    public void ACallMayAskForItsTrack()
    {
        Assert.Equal(["2", "1"], TracksAtB(new FpespStep(Coarse).On(Asking("2"))));
        Assert.Equal("At B, no track is open that East may take.", new FpespStep(Coarse).On(Asking("through")).Notes[0]);
        Assert.Contains("East asks for track \"7\" at B", Assert.Throws<BadInputException>(() => new FpespStep(Coarse).On(Asking("7"))).Message, StringComparison.Ordinal);

        static Plan Asking(string track) => Meeting.ChangeTrains(train => train.Id == "East" ? train with { Calls = train.Calls.SetItem(1, train.Calls[1] with { Columns = new([new("track", track)]) }) } : train);
    }

    [Fact]
    public void OpposingTrainsDoNotMeetWhereThereIsOneTrack()
    {
        var line = Tiny.Plan("East: A 0, ~B 5, C 10-11, D 16", "West: D 0, C 5-6, ~B 11, A 16").WithTracks(1).WithPlatforms("B", 1).WithPlatforms("C", 1);
        Assert.Equal(Status.Infeasible, new FpespStep(Coarse).On(line with { Period = Duration.Minutes(33) }).Status);
        var tight = new FpespStep(Coarse).On(line with { Period = Duration.Minutes(34) });
        Assert.Equal(0, tight.Figure("mean_window_s"));
        Assert.StartsWith("No event has a window, as the ranges leave no room", tight.Notes[0], StringComparison.Ordinal);
        Assert.NotNull(new FpespStep(Coarse).On(line.WithPlatforms("C", 2) with { Period = Duration.Minutes(22) }).Plan);
    }

    [Fact]
    public void WindowsCostNoMoreTravelTimeThanEpsilonAllows()
    {
        var result = new FpespStep(Coarse with { Epsilon = Share.Percent(10) }).On(Tiny.Plan("T: A 0, B 5-6, C 9").Possessing("B-C", openTracks: null, extraMinutes: 1));
        Assert.Equal((10, 11), (result.Figure("least_travel_min"), result.Figure("travel_min")));
    }

    [Fact]
    public void WindowsCanBeKeptToSomePoints()
    {
        var timetable = new FpespStep(Coarse with { WindowsAt = ["B"] }).On(Tiny.Plan("T: A 0, B 5-6, C 9")).Timetable();
        Assert.Equal([1, 1], timetable.TrackPlan?.Windows.Keys.Select(at => at.Position));
    }

    [Fact]
    public void StoppedAtOnceItKeepsTheGivenTimetableAndSaysThatItHasNoWindows()
    {
        var result = new FpespStep(Coarse).Run(Meeting with { Wishes = [] }, new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true) });
        Assert.Equal(["1", "2"], TracksAtB(result).Order(StringComparer.Ordinal));
        Assert.StartsWith("No windows were found in time", result.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void ThePolishMovesTrainsApartWhereThatCostsNothing()
    {
        var plan = Tiny.Plan("One: A 0, B 10", "Two: A 3, B 13").Wishing(ActivityKind.Sync, new("One", 0, false), new("Two", 0, false), 3, 7);
        Assert.Equal(2 * 3, new FpespStep(Coarse with { Epsilon = default }).On(plan).Objective);
    }

    [Fact]
    public void ACorridorGivesEachLineItsOwnEndsAndMayKeepItsBoundaryTimes()
    {
        var plan = Tiny.Plan("Long: X 0, A 5-6, B 10-11, C 15-16, Y 20-21, Z 25", "Short: A 30, B 34-35, C 39", "Apart: Y 40, Z 44");
        Assert.Equal(["Long: X (Long) 0, B 10-11, C 15-16, Z (Long) 25", "Short: A (Short) 30, B 34-35, C 39"], new CorridorCut(plan, Tiny.Way("B-C"), window: null).Plan.Text());
        var unused = plan with { Trains = [plan.Trains[2]] };
        Assert.Contains("no train touches", Assert.Throws<BadInputException>(() => new FpespStep(Coarse with { Corridor = Tiny.Way("B-C") }).On(unused)).Message, StringComparison.Ordinal);
        var result = new FpespStep(Coarse with { Corridor = Tiny.Way("B-C"), FixBoundary = true }).On(plan).Timetable();
        Assert.InRange(result.Trains[0].Calls[1].Arrival.Within(plan.Period).Seconds, 10 * 60, 11 * 60);
        Assert.InRange(result.Trains[0].Calls[2].Departure.Within(plan.Period).Seconds, 16 * 60, 17 * 60);
        Assert.InRange(result.Trains[1].Calls[1].Arrival.Within(plan.Period).Seconds, 34 * 60, 35 * 60);
    }

    [Fact]
    public void TheWeightsAreThoseOfEquationTen()
    {
        var train = Tiny.Train("T: A 0, B 1");
        Assert.Equal([1, 0.25, 0], new ImpactWeights(new() { Theta = 0.5, Alpha = 2 }).Weigh([.. new double[] { 8, 4, 3 }.Select(impact => new EventImpact(train, default, impact, default))]));
    }

    [Fact]
    public void AScriptChoosesWhichEventsGetTheWindows()
    {
        _files.Write("net", Tiny.Plan("One: A 0, B 10", "Two: C 0, D 10"));
        _files.Write("two.csx", """class Two : IFlexibilityFeedback { public IEnumerable<double> Weigh(ImmutableArray<EventImpact> events) => events.Select(at => at.Train.Id == "Two" ? 1.0 : 0); }""");
        _files.Write("few.csx", "class Few : IFlexibilityFeedback { public IEnumerable<double> Weigh(ImmutableArray<EventImpact> events) => [1]; }");
        Run("two.csx").Expect(0);
        var trains = new NetworkFolderFormat().Read(_files["out"]).Plan.Trains;
        Assert.Equal([600, 660], trains.Select(train => train.RunAfter(0).Seconds));
        Assert.Contains("the rule gives 1 weights for 4 events", Run("few.csx").Expect(2).Error, StringComparison.Ordinal);

        Outcome Run(string script) => _files.Run($"network: net\nsteps: [{{ use: fpesp, epsilon: 5%, kappa: 2min, polish: no, feedback: {{ file: {script} }} }}]");
    }

    [Fact]
    public void TheCheckerRefusesAWindowThatIsTooWideAndATrackThatIsTaken()
    {
        var timetable = new FpespStep(Coarse).On(Meeting).Timetable();
        var tracks = Assert.IsType<TrackPlan>(timetable.TrackPlan);
        Assert.NotEmpty(Checker.Check(timetable with { TrackPlan = tracks with { Windows = tracks.Windows.SetItem(new("East", 0, false), Duration.Minutes(3)) } }));
        Assert.NotEmpty(Checker.Check(timetable with { TrackPlan = tracks with { Tracks = tracks.Tracks.SetItem(("East", 1), tracks.Tracks[("West", 1)]) } }));
    }

    private static Plan Named(Plan plan, string point, string tracks) => plan.WithPoint(point, named => named with { Columns = new([new("tracks", tracks)]) });

    private static IEnumerable<string> TracksAtB(StepResult result) => result.Rows("windows", "point", "track").Where(row => row[0] == 'B').Select(row => row[4..]);

    private static Train Shifted(Train train, Dictionary<CallEvent, Duration> by) => train with
    {
        Calls =
        [
            .. train.Calls.Select((call, position) => call with
            {
                Arrival = call.Arrival + by.GetValueOrDefault(new(train.Id, position, IsArrival: position > 0 && call.Stops)),
                Departure = call.Departure + by.GetValueOrDefault(new(train.Id, position, IsArrival: position == train.Calls.Length - 1)),
            }),
        ],
    };
}
