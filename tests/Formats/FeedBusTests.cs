namespace Railtakt.Tests.Formats;

public sealed class FeedBusTests : IDisposable
{
    private const string Day = "network: { path: feed, days: 2026-03-10 }";

    private readonly TinyFeed _feed = new();

    public FeedBusTests()
    {
        _feed.Write("routes", "route_id,route_short_name,route_long_name,route_type", "r,R,,2", "s,R 2,Valley,2");
        _feed.Trips("t r daily 1: A 8:00, B 8:07, C1 8:14", "b s daily 2: C2 8:05, B 8:25, E 8:55");
    }

    public void Dispose() => _feed.Dispose();

    [Theory]
    [InlineData("routes", "R 2,", "SEV R2,")]
    [InlineData("routes", "R 2,Valley", ",Bus62049")]
    [InlineData("routes", "Valley", "Schienenersatzverkehr Ceton - Eton")]
    [InlineData("trips", "2,Far", "2,Eton (Bus)")]
    [InlineData("trips", "daily,2,", "daily,Bus 2,")]
    [InlineData("trips", "bikes\nt,r,daily,1,Far,b,y\nb,s,daily,2,Far,b,y", "trip_route_type\nt,r,daily,1,,,\nb,s,daily,2,,,714.0")]
    [InlineData("stop_times", "tC2\nb,8:25:00,8:25:00,B,20,0,0,tB", "BUS\nb,8:25:00,8:25:00,B,20,0,0,BUS")]
    public void ABusIsLeftOutWithItsStops(string file, string text, string replacement)
    {
        _feed.Change(file, text, replacement);
        var scenario = _feed.Load(Day);
        Assert.Equal("1@2026-03-10", Assert.Single(scenario.Plan.Trains).Id.Value);
        Assert.Equal(["A", "B", "C"], scenario.Plan.Infrastructure.Points.Select(point => point.Id.Value));
        Assert.Contains(scenario.Notes, note => note.StartsWith("Left out as buses in rail routes (1", StringComparison.Ordinal));
        Assert.Equal(2, _feed.Day(more: ", route_types: [2, 3, 714]").Trains.Length);
    }

    [Theory]
    [InlineData("routes", "Valley", "BUSIGNY - Airport Bus Station")]
    [InlineData("trips", "2,Far", "2,Busto Arsizio")]
    [InlineData("trips", "2,Far", "2,Bus Terminal")]
    [InlineData("stop_times", "tE", "BUS")]
    public void APlaceNameOrOneCallMakesNoBus(string file, string text, string replacement)
    {
        _feed.Change(file, text, replacement);
        Assert.Equal(2, _feed.Day().Trains.Length);
    }

    [Fact]
    public void TheModeInStopIdsWinsOverTheRoutes()
    {
        string[] stops = ["Train TER-1,Aton,50", "Train TER-2,Beton,50.1", "Car TER-1,Aton,50", "Car TER-2,Beton,50.1"];
        _feed.Write("stops", stops.Select(stop => $"StopPoint:OCE{stop},8").Prepend("stop_id,stop_name,stop_lat,stop_lon"));
        _feed.Write("routes", "route_id,route_long_name,route_type", "r,Aton - Beton,2", "s,Beton - Aton,3");
        _feed.Trips("t r: T1 8:00, T2 8:07", "coach r: C1 9:00, C2 9:20", "u s: T2 10:00, T1 10:07", "back s: C2 11:00, C1 11:20");
        _feed.Change("stop_times", ",T", ",StopPoint:OCETrain TER-");
        _feed.Change("stop_times", ",C", ",StopPoint:OCECar TER-");
        Assert.Equal(["t TER", "u TER"], _feed.Day().Trains.Select(train => $"{train.Columns["trip_id"]} {train.Type}"));
    }

    [Fact]
    public void TheBusStillRunsInTheAmendedFeed()
    {
        _feed.Change("trips", "2,Far", "2,Eton (Bus)");
        var published = _feed.Amend(_feed.Day() with { Trains = [] });
        Assert.Equal(["b: C2 8:05, B 8:25, E 8:55"], published.On("2026-03-10"));
        Assert.Contains("b,s,daily,2,Eton (Bus),b,y", published.Lines("trips"));
    }
}
