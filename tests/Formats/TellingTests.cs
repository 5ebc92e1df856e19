using System.Net;
using System.Text.Json.Nodes;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Formats;

/// <summary>A closure's buses, blocks, notices and GTFS Realtime, from a feed.</summary>
public sealed class TellingTests : IDisposable
{
    private const string Day = "2026-03-10";
    private const string Works = $"possessions: [{{ between: [B, D], from: {Day} 08:00, until: {Day} 09:00 }}]";

    // 08:00 in Berlin on that day.
    private const long Eight = 1_773_126_000;

    private readonly TinyFeed _feed = new();

    public TellingTests() => _feed.Trips(
        "t0: E 7:00, D 7:07, C1 7:15, B 7:23, A 7:30",
        "t1: A 8:00, B 8:07-8:08, C2 8:15-8:16, D 8:23-8:24, E 8:30",
        "t2: E 8:38, D 8:44-8:45, C1 8:52-8:53, B 9:00-9:01, A 9:08",
        "t3: A 10:00, B 10:07, C2 10:15, D 10:23, E 10:30");

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void BusesAreInTheFeedOnTheirDayWithARouteAndStopsOfTheirOwn()
    {
        var feed = Run("{ use: buses, policy: each-train, stops: [{ at: D, name: Deton Church, lat: 50.301, lon: 8, walk: 4min }] }");
        Assert.Contains("bus_B1_0812_20260310: B 8:12, C_bus 8:32, D_bus 8:52", feed.On(Day));
        Assert.Equal(4, feed.On("2026-03-11").Count);
        Assert.Equal(["D,D_bus,,,2,240", "D_bus,D,,,2,240"], feed.Lines("transfers")[1..]);
        Assert.Equal("bus_B1,x,B1,3", feed.Lines("routes")[^1]);
        Assert.Equal(["C_bus,Ceton,50.2,8,C,", "D_bus,Deton Church,50.301,8,,"], feed.Lines("stops")[^2..].Order());
    }

    [Fact]
    public void AFeedThatIsValidForEverIsAmendedLikeAnyOther()
    {
        var expected = Run("buses").On(Day);
        _feed.Change("calendar", "20260331", "99991231");
        Assert.Equal(expected, Run("buses").On(Day));
    }

    [Fact]
    public void ACopyOfATrainIsPublishedAsATripOfItsOwn()
    {
        var plan = _feed.Day(Day);
        var copy = plan.Trains.Single(train => train.Id.Value.StartsWith("t3", StringComparison.Ordinal)).Shifted(Duration.Hours(1));
        var trips = _feed.Amend(plan.AddTrain(copy with { Id = "extra" })).On(Day);
        Assert.Equal(5, trips.Count);
        Assert.Contains("t3: A 10:00, B 10:07, C2 10:15, D 10:23, E 10:30", trips);
    }

    [Fact]
    public void NightsThatAreAlikeGetTheSameBusesAndOneNotice()
    {
        _feed.Trips("late: A 23:40, B 23:47, C2 23:55, D 24:03, E 24:10", "back: E 23:10, D 23:17, C1 23:25, B 23:33, A 23:40");
        const string Nights = "possessions: [{ between: [B, D], from: 2026-03-10, until: 2026-03-13, daily: 23:00-03:00 }]";
        var feed = Run("{ use: buses, policy: each-train }", Nights);
        Assert.True(File.Exists(_feed.Files["out/repeats.csv"]));
        var buses = Enumerable.Range(9, 6).Select(day => feed.On($"2026-03-{day:00}").Count(trip => trip[..4] == "bus_"));
        Assert.Equal([0, 2, 2, 2, 2, 0], buses);
        Assert.Contains("Friday 13 March 2026): 2 trains", Pages()[1], StringComparison.Ordinal);
    }

    [Fact]
    public void AStationFurtherAlongIsToldOnceSeveralOfItsTrainsAreCut()
    {
        const string Lost = "4 trains (R) do not run between Beton and Deton";
        Run("buses");
        Assert.DoesNotContain(Pages(), page => page.Contains("<h1>Aton", StringComparison.Ordinal));

        _feed.Trips(
            "t1: A 8:00, B 8:07-8:08, C2 8:15-8:16, D 8:23-8:24, E 8:30",
            "t2: E 8:08, D 8:14-8:15, C1 8:22-8:23, B 8:30-8:31, A 8:38",
            "t3: A 8:20, B 8:27-8:28, C2 8:35-8:36, D 8:43-8:44, E 8:50",
            "t4: E 8:28, D 8:34-8:35, C1 8:42-8:43, B 8:50-8:51, A 8:58");
        Run("buses");
        var page = Assert.Single(Pages(), page => page.Contains("<h1>Aton", StringComparison.Ordinal));
        Assert.Contains(Lost, page, StringComparison.Ordinal);
        Assert.Contains("Their nearest stop is Beton", page, StringComparison.Ordinal);
    }

    [Fact]
    public void NightsWithTheSameTimesAndOtherLinesAreToldApart()
    {
        _feed.Write("calendar_dates", "service_id,date,exception_type", "tue,20260310,1", "wed,20260311,1");
        _feed.Trips("one r tue: A 22:40, B 22:47, D 23:03, E 23:10", "other ic wed: A 22:40, B 22:47, D 23:03, E 23:10");
        Run("buses", "possessions: [{ between: [B, D], from: 2026-03-10, until: 2026-03-11, daily: 22:00-23:30 }]");
        Assert.Contains("Tuesday 10 March 2026, 22:47 to 23:03: one train (R)", Pages()[1], StringComparison.Ordinal);
        Assert.Contains("Wednesday 11 March 2026, 22:47 to 23:03: one train (IC)", Pages()[1], StringComparison.Ordinal);
    }

    [Fact]
    public void ATimeInTheHourThatAutumnRepeatsSaysWhichIsMeant()
    {
        _feed.Write("calendar_dates", "service_id,date,exception_type", "sat,20261024,1");
        _feed.Trips("t r sat: A 26:30, B 26:40, D 27:10, E 27:20");
        Run("buses", "possessions: [{ between: [B, D], from: 2026-10-25 01:00, until: 2026-10-25 05:00 }]");
        Assert.Contains("02:40 (before the clocks go back) to 02:10 (after the clocks go back)", Pages()[1], StringComparison.Ordinal);
    }

    [Fact]
    public void AWalkGetsItsColumnInTransfersThatHaveNone()
    {
        _feed.Write("transfers", "from_stop_id,to_stop_id,transfer_type", "C1,C2,0");
        var feed = Run("{ use: buses, policy: each-train, stops: [{ at: D, walk: 4min }] }");
        Assert.Equal(
            ["from_stop_id,to_stop_id,transfer_type,min_transfer_time", "C1,C2,0,", "D,D_bus,2,240", "D_bus,D,2,240"],
            feed.Lines("transfers"));
    }

    [Fact]
    public void BeforeBusesArePlannedNoNoticeDeniesThem()
    {
        _feed.Trips("t1: A 8:00, B 8:07-8:08, C2 8:15-8:16, D 8:23-8:24, E 8:30");
        _feed.Files.Run($"network: feed\n{Works}\nsteps: [ttap]").Expect(0);
        Assert.Contains("Between Beton and Deton, ask about replacement transport.", Pages()[1], StringComparison.Ordinal);
    }

    [Fact]
    public void PartsOfTrainsHaveTheBlockOfTheSetThatWorksThem()
    {
        var blocks = Run("buses").Rows("trips").ToDictionary(trip => trip["trip_id"], trip => trip["block_id"]);
        Assert.Equal(["b", "b"], new[] { blocks["t1_20260310"], blocks["t2_20260310_2"] });
        Assert.Equal(blocks["t1_20260310_2"], blocks["t2_20260310"]);
        Assert.StartsWith("works_", blocks["t2_20260310"], StringComparison.Ordinal);
    }

    [Fact]
    public void TheMakersBindingsReadTheTripUpdates()
    {
        _feed.Trips("t1: A 8:00, B 8:07-8:08, C2 8:15-8:16, D 8:23-8:24, E 8:30", "t2: D 8:30, B 8:45", "t3: A 7:00, B 7:07");
        const string Slow = $"{{ between: [A, B], extra_time: 3min, from: {Day} 06:00, until: {Day} 07:30 }}";
        Run("buses", Works.Replace("[{", $"[{Slow}, {{", StringComparison.Ordinal));
        Assert.Equal(
            [
                "t1 20260310 SCHEDULED r: 10 A 0 0, 20 B 420 -60, 30 C2 SKIPPED, 40 D SKIPPED, 50 E SKIPPED",
                "t1_20260310_2 20260310 ADDED r: 1 D 1440, 2 E 1800",
                "t2 20260310 CANCELED r:",
                "t3 20260310 SCHEDULED r: 10 A -3600 0, 20 B -3000 180",
            ],
            Decoded("trip-updates.pb").Select(entity => Text(entity?["tripUpdate"])).Order(StringComparer.Ordinal));

        static string Text(JsonNode? update)
        {
            var trip = update?["trip"];
            var stops = string.Join(", ", update?["stopTimeUpdate"]?.AsArray().Select(Stop) ?? []);
            return $"{trip?["tripId"]} {trip?["startDate"]} {trip?["scheduleRelationship"]} {trip?["routeId"]}: {stops}".TrimEnd();
        }

        static string Stop(JsonNode? stop) => $"{stop?["stopSequence"]} {stop?["stopId"]} " + (stop?["departure"] is { } leaves
            ? $"{(long?)leaves["time"] - Eight} {leaves["delay"]}".TrimEnd()
            : stop?["scheduleRelationship"]);
    }

    [Fact]
    public void TheMakersBindingsReadTheAlerts()
    {
        Run("buses", $"{Works}\nnotices: [{{ key: language, text: de }}, {{ key: title, text: Bauarbeiten – Änderungen }}]");
        var alerts = Decoded("alerts.pb").Select(entity => entity?["alert"]).ToList();
        var informed = alerts.SelectMany(alert => alert?["informedEntity"]?.AsArray() ?? []);
        Assert.Equal(["B", "C", "D", "r"], informed.Select(entity => $"{entity?["stopId"] ?? entity?["routeId"]}"));
        Assert.Equal("MAINTENANCE REDUCED_SERVICE", $"{alerts[1]?["cause"]} {alerts[1]?["effect"]}");
        var header = alerts[1]?["headerText"]?["translation"]?[0];
        Assert.Equal("de Ceton. Bauarbeiten – Änderungen", $"{header?["language"]} {header?["text"]}");
        Assert.InRange((long?)alerts[1]?["activePeriod"]?[0]?["start"] ?? 0, Eight - 3600, Eight + 480);
    }

    [Fact]
    public void AStationsNoticeSaysWhatIsLostWhatRunsAndHowLongItTakes()
    {
        Run("{ use: buses, policy: each-train }");
        var page = Pages().Single(text => text.Contains("<h1>Ceton</h1>", StringComparison.Ordinal));
        string[] expected =
        [
            "Tuesday 10 March 2026, 08:08 to 09:00: 2 trains (R) do not run between Beton and Deton.",
            "Bus B1: Beton - Ceton - Deton, in 40 minutes.",
            "Bus B1 to Deton. Tuesday 10 March 2026, 08:32</h3><ol><li>08:32</li>",
            "Between Beton and Deton, allow about",
        ];
        Assert.All(expected, text => Assert.Contains(text, WebUtility.HtmlDecode(page), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("most_buses: 0", "Between Beton and Deton, there is no replacement.")]
    [InlineData("stops: [{ at: C, barred: yes }]", "The buses do not stop here. Their nearest stop is Beton.")]
    public void AStationWithoutBusesIsToldSo(string options, string text)
    {
        _feed.Trips("t1: A 8:00, B 8:07-8:08, C2 8:15-8:16, D 8:23-8:24, E 8:30", "t3: A 12:00, B 12:07, C2 12:15, D 12:23, E 12:30");
        Run($"{{ use: buses, policy: each-train, {options} }}");
        Assert.Contains(text, Pages().Single(page => page.Contains("<h1>Ceton</h1>", StringComparison.Ordinal)), StringComparison.Ordinal);
    }

    [Fact]
    public void NamesAndTranslationsStayText()
    {
        _feed.Change("stops", "Beton", "<script>{to}</script>");
        _feed.Files.Write("words.csv", "key;text\nlost;<b>{from}</b> - {to}: {count}\n");
        Run("buses", $"{Works}\nnotices: words.csv");
        var page = string.Concat(Pages());
        Assert.Contains("&lt;b&gt;&lt;script&gt;{to}&lt;/script&gt;&lt;/b&gt; - Deton: 2", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ key: lots, text: x }", "no sentence \"lots\". Did you mean \"lost\"?")]
    [InlineData("{ key: lost, text: 'from {form}' }", "the sentence lost has no blank {form}")]
    [InlineData("{ key: weekdays, text: 'Mo, Di' }", "weekdays needs 7 names")]
    public void AFaultySentenceIsRefusedWithItsLine(string sentence, string message) => Assert.Contains(
        $"s.yaml:2: {message}",
        _feed.Files.Run($"network: feed\nnotices: [{sentence}]\n{Works}\nsteps: [ttap]").Expect(2).Error,
        StringComparison.Ordinal);

    private PublishedFeed Run(string buses, string more = Works)
    {
        _feed.Files.Run($"network: feed\n{more}\nsteps: [{{ use: ttap, objective: trains }}, {buses}]").Expect(0);
        return new(_feed.Files["out/gtfs.zip"]);
    }

    private string[] Pages() => _feed.Files.Read("out/notices.html").Split("<article");

    private JsonArray Decoded(string file)
    {
        var bindings = Repository.PathOf("artifacts/node/node_modules/gtfs-realtime-bindings");
        Assert.SkipUnless(Directory.Exists(bindings) && Programs.IsInstalled("node"), "Needs the npm package that .ci/run installs.");
        const string Script = """
            const { FeedMessage } = require(process.argv[1]).transit_realtime;
            const feed = FeedMessage.decode(require("fs").readFileSync(process.argv[2]));
            console.log(JSON.stringify(FeedMessage.toObject(feed, { enums: String, longs: Number })));
            """;
        var feed = Programs.Run("node", ["-e", Script, bindings, _feed.Files[$"out/{file}"]]).Expect(0).Json;
        Assert.Equal("2.0 FULL_DATASET", $"{feed["header"]?["gtfsRealtimeVersion"]} {feed["header"]?["incrementality"]}");
        return feed["entity"]?.AsArray() ?? [];
    }
}
