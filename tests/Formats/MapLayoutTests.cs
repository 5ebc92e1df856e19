namespace Railtakt.Tests.Formats;

public sealed class MapLayoutTests : IDisposable
{
    private readonly TinyMap _map = new();

    public MapLayoutTests()
    {
        _map.Stations("A 0 0", "B 10 0", "C 20 0");
        _map.Feed.Trips("r: A 1:00, B 1:10, C 1:20");
    }

    public void Dispose() => _map.Dispose();

    [Theory]
    [InlineData("usage=main", 2)]
    [InlineData("service=yard", 1)]
    [InlineData("service=spur", 1)]
    [InlineData("usage=industrial", 1)]
    [InlineData("disused=yes", 1)]
    [InlineData("railway=disused", 1)]
    [InlineData("railway=tram", 1)]
    [InlineData("railway=light_rail", 1)]
    [InlineData("railway=subway", 1)]
    [InlineData("railway=narrow_gauge", 1)]
    public void OnlyTheLinesOwnTracksCount(string tag, int tracks)
    {
        _map.Way("0 0, 20 0");
        _map.Way("0 0.005, 20 0.005", tag);
        Assert.Equal([tracks, tracks], _map.Load().Plan.Infrastructure.Sections.Select(section => section.Tracks));
    }

    [Fact]
    public void ALineThatIsDrawnAsOneWayHasTheTracksOfItsTag()
    {
        _map.Way("0 0, 10 0", "tracks=4");
        _map.Way("10 0, 20 0", "tracks=2");
        _map.Way("10 0.005, 20 0.005", "tracks=2");
        var plan = _map.Load().Plan;
        Assert.Equal((4, 2), (plan.Between("A", "B").Tracks, plan.Between("B", "C").Tracks));
    }

    [Fact]
    public void TwoBoresAreDoubleTrack()
    {
        _map.Way("0 0, 0.2 0, 9.8 0, 20 0");
        _map.Way("0.2 0, 0.6 0.06, 9.4 0.06, 9.8 0");
        Assert.Equal(2, _map.Load().Plan.Between("A", "B").Tracks);
    }

    [Fact]
    public void ALoopBetweenStationsIsAShortDoubleSectionAndASpurIsNone()
    {
        _map.Way("0 0, 3 0, 3.8 0, 14 0, 20 0");
        _map.Way("3 0, 3.05 0.005, 3.75 0.005, 3.8 0", "service=siding");
        _map.Way("14 0, 14.05 0.005, 15 0.005", "service=siding");
        var plan = _map.Load().Plan;
        var train = plan.Trains[0];
        Assert.Equal(["A, ~A loop, ~A loop (2), B, C"], plan.Ways());
        Assert.Equal([1, 2, 1, 1], Enumerable.Range(0, 4).Select(position => plan.Infrastructure[train.SectionAfter(position)].Tracks));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TrainsTurnOnDoubleTrackOnlyNearACrossover(bool hasCrossover)
    {
        _map.Way("0 0, 5 0, 10.4 0, 20 0");
        _map.Way("0 0.005, 5.06 0.005, 10.46 0.005, 20 0.005");
        _map.Way("5 0, 5.06 0.005", "service=crossover");
        _map.Way("10.4 0, 10.46 0.005", hasCrossover ? "service=crossover" : "railway=razed");
        var plan = _map.Load().Plan;
        Assert.Equal([true, hasCrossover, true], plan.Infrastructure.Points.Select(point => point.CanTurn));
        Assert.Equal(hasCrossover, plan.Infrastructure.Points[1].HasLoop);
        Assert.Equal(("5", ""), (plan.Between("A", "B").Columns["crossovers_km"], plan.Between("B", "C").Columns["crossovers_km"]));
    }

    [Theory]
    [InlineData(1, "service=siding", true)]
    [InlineData(1, "usage=main", true)]
    [InlineData(1, "railway=razed", false)]
    [InlineData(2, "service=siding", true)]
    [InlineData(2, "railway=razed", false)]
    public void ATrackBesideTheRunningOnesMakesAStationALoop(int tracks, string tag, bool hasLoop)
    {
        _map.Way("0 0, 9.6 0, 10.4 0, 20 0");
        _map.Way("0 0.005, 20 0.005", tracks == 2 ? "usage=main" : "railway=razed");
        _map.Way("9.6 0, 9.65 -0.005, 10.35 -0.005, 10.4 0", tag);
        Assert.Equal(hasLoop, _map.Load().Plan.Infrastructure[new PointId("B")].HasLoop);
    }

    [Fact]
    public void PlatformTracksAreThoseBesideARailwayPlatform()
    {
        _map.Way("0 0, 10.3 0, 20 0");
        _map.Way("0 0.012, 10.3 0.012, 20 0.012");
        _map.Way("0 0.017, 10.3 0.017, 20 0.017");
        _map.Way("0 0.022, 10.3 0.022, 20 0.022");
        _map.Way("9.9 0.002, 10.1 0.002, 10.1 0.01, 9.9 0.01, 9.9 0.002", "railway=platform");
        _map.Way("9.9 0.024, 10.1 0.024, 10.1 0.027, 9.9 0.027, 9.9 0.024", "railway=platform", "tram=yes");
        _map.Way("10.3 0, 10.35 -0.005, 10.7 -0.005", "service=siding");
        var points = _map.Load().Plan.Infrastructure.Points;
        Assert.Equal([4, 2, 4], points.Select(point => point.Platforms));
        Assert.Equal([false, true, false], points.Select(point => point.HasSiding));
    }

    [Theory]
    [InlineData(false, "A, ~A junction, B, C")]
    [InlineData(true, "A, B, C")]
    public void LinesThatLeaveSideBySideShareASectionOnlyIfTheyShareItsTrack(bool hasOwnTrack, string way)
    {
        _map.Stations("A 0 0", "B 10 0", "C 20 0", "D 8 6");
        _map.Feed.Trips("r: A 1:00, B 1:10, C 1:20", "s: A 2:00, D 2:10");
        _map.Way("0 0, 3 0, 20 0");
        _map.Way(hasOwnTrack ? "0 0.005, 3 0.005, 3.3 0.15, 8 6" : "3 0, 3.3 0.15, 8 6");
        var plan = _map.Load().Plan;
        Assert.Equal(way, plan.Ways()[0]);
        Assert.All(plan.Infrastructure.Sections, section => Assert.Equal(1, section.Tracks));
    }
}
