using Railtakt.Core.Editing;

namespace Railtakt.Tests.Formats;

public sealed class FeedFlawTests : IDisposable
{
    private const string Day = "network: { path: feed, days: 2026-03-10 }";

    private readonly TinyFeed _feed = new();

    public FeedFlawTests()
    {
        _feed.Write("calendar_dates", "service_id,date,exception_type", "later,20260320,1");
        _feed.Trips("b bus: D 8:00, E 8:30", "l ic later: A 9:00, E 9:30", "t: A 8:00, B 8:07, C1 8:14");
    }

    public void Dispose() => _feed.Dispose();

    [Theory]
    [InlineData("routes", "Bus,3", "Bus,three", "routes.txt:4: route_type cannot be \"three\"")]
    [InlineData("routes", "Bus,3", "Bus,3,red", "routes.txt:4: \"red\" stands in a column without a name")]
    [InlineData("routes", "Bus,3", "Bus,3\n,x,Nameless,3", "routes.txt:5: route_id is empty")]
    [InlineData("trips", "b,bus,", "b,gone,", "trips.txt:2: no route \"gone\"")]
    [InlineData("trips", "b,bus,daily,,Far", "b,bus,daily,,\"Far, away", "trips.txt:2: a quotation mark is not closed")]
    [InlineData("trips", "b,bus,daily,,Far", "b,bus,daily,,\"Far", "trips.txt:2: quotation marks inside a cell")]
    [InlineData("trips", "l,ic", "b,ic", "trips.txt:3: trip \"b\" is listed twice")]
    [InlineData("trips", "l,ic", ",ic", "trips.txt:3: trip_id is empty")]
    [InlineData("trips", "t,r,daily,,Far,b,y", "t,r,daily,,Far,b,y\nt,r,daily,,Far,b,y", "trips.txt:5: trip \"t\" is listed twice")]
    [InlineData("stops", "50.4", "north", "stops.txt:8: stop_lat cannot be \"north\"")]
    [InlineData("stops", "E,Eton", "D,Eton", "stops.txt:8: stop \"D\" is listed twice")]
    [InlineData("stops", "D,Deton,50.3", "A,Aton,50", "stops.txt:7: stop \"A\" is listed twice")]
    [InlineData("stop_times", "b,8:30", "x,8:30", "stop_times.txt:3: no trip \"x\"")]
    [InlineData("stop_times", "tB\n", "tB\nt,8:07:00,8:07:00,B,20,0,0,tB\n", "stop_times.txt:8: trip \"t\" has a stop_sequence twice")]
    [InlineData("calendar", "20260331", "20260331\nlater,1,1,1,1,1,1,1,20260401,never", "calendar.txt:3: end_date cannot be \"never\"")]
    [InlineData("calendar_dates", "20260320,1", "20260320,9", "calendar_dates.txt:2: exception_type cannot be \"9\"")]
    [InlineData("calendar_dates", "later,20260320", "school,soon", "calendar_dates.txt:2: date cannot be \"soon\"")]
    public void AFlawThatDoesNotMatterIsANoteAndTheFeedCanBeAmended(string file, string text, string replacement, string note)
    {
        _feed.Change(file, text, replacement);
        var scenario = _feed.Load(Day);
        Assert.Equal(["t@2026-03-10: A 480, B 487, C 494"], scenario.Plan.Text());
        Assert.Contains(scenario.Notes, told => told.Contains(note, StringComparison.Ordinal));

        var late = scenario.Plan.Trains[0].Shifted(Duration.Minutes(2));
        var published = _feed.Amend(scenario.Plan with { Trains = [late] });
        Assert.Single(published.Lines("trips"), line => line.StartsWith("t_", StringComparison.Ordinal));
        var calls = published.Rows("stop_times").Where(row => row["trip_id"] == "t_20260310");
        Assert.Equal(["A 08:02:00", "B 08:09:00", "C1 08:16:00"], calls.Select(row => $"{row["stop_id"]} {row["arrival_time"]}"));
    }

    [Fact]
    public void ThousandsOfOrphansAreOneNote()
    {
        _feed.Change("stop_times", "track\n", "track\n" + string.Concat(Enumerable.Repeat("gone,8:00:00,8:00:00,A,1,0,0,\n", 3000)));
        var note = Assert.Single(_feed.Load(Day).Notes, note => note.Contains("no trip \"gone\"", StringComparison.Ordinal));
        Assert.EndsWith("and of flaws in 2999 more rows.", note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Day)]
    [InlineData("network: { path: feed, date: 2026-03-10 }")]
    public void AllFlawsThatMatterAreListedAtOnce(string scenario)
    {
        _feed.Trips("t: A 8:00, B 8.07, C1 8:14", "u ic: A 9:00, Z 9:07", "v: A 10:00, B 10:07", "v r daily 7: D 11:00, E 11:07");
        _feed.Change("routes", "IC,2", "IC,two");
        _feed.Change("stops", "C,Ceton,50.2", "C,Ceton,500");
        _feed.Write("calendar_dates", "service_id,date,exception_type", "daily,20260310,7", "daily,20260325,7");
        _feed.Write("frequencies", "trip_id,start_time,end_time,headway_secs", "t,8:00:00,9:00:00,often");
        var places =
            from line in _feed.Files.Run(scenario).Expect(2).Error.Split('\n')
            where line.StartsWith("feed/", StringComparison.Ordinal)
            select line["feed/".Length..line.IndexOf(": ", StringComparison.Ordinal)];
        Assert.Equal(
            ["calendar_dates.txt:2", "frequencies.txt:2", "routes.txt:3", "stop_times.txt:10", "stop_times.txt:3", "stop_times.txt:6",
                "stop_times.txt:9", "stops.txt:4", "trips.txt:5"],
            places.Distinct().Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("calendar", "20260301", "March", "feed/calendar.txt:2: start_date cannot be \"March\"")]
    [InlineData("routes", ",2\n", ",rail\n", "feed/routes.txt:2: route_type cannot be \"rail\"")]
    public void AFlawThatHidesEveryTrainIsNamedWithTheOthers(string file, string text, string replacement, string message)
    {
        _feed.Change(file, text, replacement);
        _feed.Change("stop_times", "8:07:00", "8.07");
        var error = _feed.Files.Run("network: { path: feed, date: 2026-03-10 }").Expect(2).Error;
        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.Contains("feed/stop_times.txt:7: arrival_time", error, StringComparison.Ordinal);
    }

    [Fact]
    public void MissingFilesAndColumnsAreListedAtOnce()
    {
        File.Delete(_feed.Files["feed/stops.txt"]);
        _feed.Change("routes", "route_type", "kind");
        var error = _feed.Files.Run(Day).Expect(2).Error;
        Assert.Contains("feed/stops.txt: this file is missing", error, StringComparison.Ordinal);
        Assert.Contains("feed/routes.txt:1: there is no column \"route_type\"", error, StringComparison.Ordinal);
    }
}
