using Railtakt.Core.Editing;

namespace Railtakt.Tests.Formats;

public sealed class TracksTests : IDisposable
{
    private const string OnTracks = ", tracks: tracks";

    private readonly TinyFeed _feed = new();

    // A is known by its id, B by its name, C by its place and D by a column. The way over Loop is longer than that over the junction.
    public TracksTests() => _feed.Tracks(
        "id,name,lat,lon,stop_id\nA,,,,\nb,BETON,,,\nc,Central,50.2001,8,\nd,,,,D\nJn,,,,\nLoop,,,,\n",
        "from,to,length_km,tracks\nA,Jn,2,1\nJn,b,8,4\nA,Loop,6,2\nLoop,b,6,2\nb,c,10,2\nc,d,10,2\n");

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void TrainsTakeTheShortestWayAndThoseThatPassStationsTheFastLane()
    {
        _feed.Trips("r: A 1:00, B 1:10, C1 1:20, D 1:30", "ic ic: D 2:00, A 2:15");
        var plan = _feed.Day(more: OnTracks);
        Assert.Equal(["r@2026-03-10: A 60, ~Jn 62, b 70, c 80, d 90", "ic@2026-03-10: d 120, ~c 125, ~b 130, ~Jn 134, A 135"], plan.Text());
        Assert.Equal([Lane.Slow, Lane.Fast], plan.Trains.Select(train => train.Lane));
        Assert.Equal(1, plan.Infrastructure[new SectionId("A", "Jn")].Tracks);
    }

    [Fact]
    public void APeriodIsPutOnTheTracksToo()
    {
        _feed.Trips("r1: A 1:00, B 1:10", "r2: A 2:00, B 2:10");
        Assert.Equal(["r1: A 0, ~Jn 2, b 10"], _feed.Load("network: { path: feed, tracks: tracks, hour: '1:00' }").Plan.Text());
    }

    [Fact]
    public void StopsBeyondTheTracksAreNamedAndStayInTheFeed()
    {
        _feed.Trips("out: B 1:10, D 1:30, E 1:40", "in: E 2:00, D 2:10, C1 2:20, B 2:30", "far: D 3:00, E 3:10");
        var scenario = _feed.Load("network: { path: feed, tracks: tracks, days: 2026-03-10 }");
        Assert.Contains(scenario.Notes, note => note.StartsWith("Stops that are not on the tracks (1): Eton.", StringComparison.Ordinal));

        var changed = scenario.Plan.ChangeTrains(train => train.Calls[0].Point == "b"
            ? train.Shifted(Duration.Minutes(5))
            : train with { Calls = train.Calls[..2] });
        Assert.Equal(
            ["far: D 3:00, E 3:10", "in_20260310: E 2:00, D 2:10, C1 2:20", "out_20260310: B 1:15, D 1:35, E 1:45"],
            _feed.Amend(changed).On("2026-03-10"));
    }

    [Fact]
    public void APointWithAStopsIdIsNotThatStopIfItIsFarAway()
    {
        _feed.Tracks("id,lat,lon\nA,50,8\nB,51,9\nNear,50.1,8\n", "from,to\nA,B\nA,Near\n");
        _feed.Trips("r: A 1:00, B 1:10");
        Assert.Equal(["r@2026-03-10: A 60, Near 70"], _feed.Day(more: OnTracks).Text());
    }

    [Theory]
    [InlineData("id\nA\nB\nX\n", "from,to\nA,X\n", "feed: r runs from A to B, and the tracks have no way between them. Add the missing")]
    [InlineData("id\nX\nY\n", "from,to\nX,Y\n", "feed: no train has two stops on the tracks, which lack Aton, Beton. Give the tracks'")]
    public void TracksThatDoNotFitAreRefused(string points, string sections, string message)
    {
        _feed.Tracks(points, sections);
        _feed.Trips("r: A 1:00, B 1:10");
        var result = _feed.Files.Run("network: { path: feed, tracks: tracks, days: 2026-03-10 }\nsteps: [ttap]").Expect(2);
        Assert.StartsWith(message, result.Error, StringComparison.Ordinal);
    }
}
