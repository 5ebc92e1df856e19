namespace Railtakt.Tests.Formats;

/// <summary>Every trip of a <see cref="TinyFeed"/> has the same block, unless a test says otherwise.</summary>
public sealed class FeedVehicleTests : IDisposable
{
    private const string Day = "network: { path: feed, days: 2026-03-10 }";
    private const string West = "w ic: A 8:00, B 8:07";
    private const string East = "e: B 8:08, C1 8:15";
    private const string Slowed = "possessions: [{ between: [A, B], extra_time: 4min }]\n";

    private readonly TinyFeed _feed = new();

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void ABlockLinksTheTripsThatMeetAndNamesThoseThatDoNot()
    {
        _feed.Trips(West, East, "back: C2 9:00, B 9:07", "away: D 10:00, E 10:07", "late: E 22:00, D 22:07");
        var scenario = _feed.Load(Day);
        Assert.Equal(["w > e", "e > back aside"], Continuations(scenario.Plan));
        Assert.Contains(scenario.Notes, note => note.Contains("do not meet in time or place (1): back and away", StringComparison.Ordinal));
    }

    [Fact]
    public void ABlockThatAWholeLineSharesIsIgnored()
    {
        _feed.Trips("a: A 7:50, B 8:02", "b: A 7:55, B 8:05", West, East);
        var scenario = _feed.Load(Day);
        Assert.Empty(scenario.Plan.Continuations);
        Assert.Contains(scenario.Notes, note => note.Contains("mostly overlap (1): b.", StringComparison.Ordinal));
    }

    [Fact]
    public void TransfersSplitATrainAndLeadIntoTheNextDay()
    {
        _feed.Trips(West, East, "f: B 8:10, A 8:17", "night: C1 23:50, D 24:05", "morning: D 0:07, E 0:15");
        _feed.Change("trips", ",b,y", ",,y");
        _feed.Write("transfers", "from_trip_id,to_trip_id,transfer_type", "w,e,4", "w,f,5", "e,night,1", "night,morning,4", "w,unknown,4");
        var links = _feed.Load("network: { path: feed, days: [2026-03-10, 2026-03-11] }").Plan.Continuations
            .Where(link => link.Arriving.Value.EndsWith("03-10", StringComparison.Ordinal));
        Assert.Equal(["e@2026-03-10", "f@2026-03-10", "morning@2026-03-11"], links.Select(link => link.Departing.Value));
    }

    [Theory]
    [InlineData("y: A 8:00, B 8:07-8:08, C1 8:15", "A C")]
    [InlineData("y: B 8:08, C1 8:15-8:16, D 8:23", "B D")]
    [InlineData("y: A 8:00, B 8:07", null)]
    [InlineData("y: A 8:00, B 8:07-8:08, C2 8:15", null)]
    [InlineData("y: A 8:01, B 8:08-8:09, C1 8:16", null)]
    [InlineData("y r daily 7: A 8:00, B 8:07", "A B")]
    public void TripsAreCoupledOnlyOnGoodEvidence(string trip, string? stretch)
    {
        _feed.Trips("x r daily 7: A 8:00, B 8:07-8:08, C1 8:15-8:16, D 8:23", trip);
        Assert.Equal(stretch, _feed.Day().Couplings.Select(link => $"{link.From} {link.To}").SingleOrDefault());
    }

    [Fact]
    public void APatternsLinksSurviveAFolderAResultAndARepetition()
    {
        _feed.Trips(Enumerable.Range(8, 4).SelectMany(hour => new[] { West, East }.Select(trip => Hourly(trip, hour))));
        _feed.Files.Railtakt("convert", _feed.Files["feed"], _feed.Files["folder"], "--to", "network").Expect(0);
        _feed.Files.Run($"network: folder\n{Slowed}steps: [ttap]").Expect(0);
        Directory.Move(_feed.Files["out"], _feed.Files["result"]);

        var result = _feed.Load("network: result").Plan;
        Assert.Equal([0, 12], result.Trains.Select(train => train.Calls[0].Departure.Seconds / 60));
        Assert.Equal(Duration.Minutes(1), Assert.Single(VehicleLinks.Of(result).Handovers).Least);
        Assert.Equal(3, _feed.Load("network: { path: result, days: 2026-03-10, service: 8:00-11:00 }").Plan.Continuations.Length);

        static string Hourly(string trip, int hour) => trip.Insert(1, $"{hour}").Replace(" 8:", $" {hour}:", StringComparison.Ordinal);
    }

    [Fact]
    public void NightsShareAPlanThatSuitsTheVehiclesOfEach()
    {
        _feed.Write("calendar_dates", "service_id,date,exception_type", "first,20260310,1", "second,20260311,1");
        _feed.Trips("w: A 23:00, B 23:07", "e1 r first 5: B 23:08, C1 23:15", "e2 r second 5: B 23:08, C1 23:15");
        _feed.Change("trips", "first,5,Far,b", "first,5,Far,other");
        const string Nights =
            "possessions: [{ between: [A, B], extra_time: 4min, from: 2026-03-10, until: 2026-03-11, daily: 22:00-23:30 }]";
        _feed.Files.Run($"network: feed\n{Nights}\nsteps: [ttap]").Expect(0);

        Assert.True(File.Exists(_feed.Files["out/repeats.csv"]));
        Assert.Contains("e2_20260311: B 23:12, C1 23:19", new PublishedFeed(_feed.Files["out/gtfs.zip"]).On("2026-03-11"));
    }

    [Theory]
    [InlineData("continuations", "arriving,departing\nE,W", "continuations.csv:2: E cannot go on as W: the one ends at C")]
    [InlineData("continuations", "arriving,departing\nW,E\nW,E", "continuations.csv:3: line 2 already has these two trains")]
    [InlineData("continuations", "arriving,departing\nW,Q", "continuations.csv:2: no train \"Q\"")]
    [InlineData("couplings", "train,with,from,to\nW,V,A,B", "couplings.csv:2: W and V do not have the same way and times from A to B")]
    [InlineData("couplings", "train,with,from,to\nW,W,A,B", "couplings.csv:2: W cannot be coupled with itself")]
    public void ARowThatDoesNotFitItsTrainsIsRefused(string table, string rows, string message)
    {
        _feed.Files.Write("net", Tiny.Plan("W: A 0, B 10", "V: A 0, B 11", "E: B 12, C 20"));
        _feed.Files.Write($"net/{table}.csv", rows);
        Assert.Contains(message, _feed.Files.Railtakt("check", _feed.Files["net"]).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pesp", false)]
    [InlineData("stability", true)]
    [InlineData("{ script: 'Plan.ChangeTrains(train => train.Id.Value == \"V\" ? train.Shifted(Duration.Minutes(30)) : train)' }", false)]
    public void AStepThatPartsPortionsSaysSo(string step, bool staysCoupled)
    {
        _feed.Files.Write("net", Tiny.Plan("W: A 0, B 10", "V: A 0, B 10", "E: B 12, C 20").GoingOn("W", "E").Coupling("W", "V", "A", "B"));
        var outcome = _feed.Files.Run($"network: net\nsteps: [{step}]").Expect(0);
        Assert.Equal(staysCoupled, File.Exists(_feed.Files["out/couplings.csv"]));
        Assert.Equal(!staysCoupled, outcome.Out.Contains("no longer run coupled", StringComparison.Ordinal));
    }

    [Fact]
    public void OnTheDayADelayPassesToTheVehiclesNextTrain()
    {
        var plan = Tiny.Plan("W: A 0, B 10", "E: B 12, C 20").GoingOn("W", "E");
        _feed.Files.Write("net", plan with { Demand = [new(new("A"), new("B"), 1)] });
        _feed.Files.Run("network: net\nsteps: [{ use: delay-management, horizon: 1h, delays: [{ train: W, at: B, delay: 5min }] }]")
            .Expect(0);
        Assert.Contains("0:25:00", _feed.Files.Read("out/disposition.csv"), StringComparison.Ordinal);
    }

    private static IEnumerable<string> Continuations(Plan plan) => plan.Continuations
        .Select(link => $"{link.Arriving} > {link.Departing}{(link.AtPlatform ? "" : " aside")}"
            .Replace("@2026-03-10", "", StringComparison.Ordinal));
}
