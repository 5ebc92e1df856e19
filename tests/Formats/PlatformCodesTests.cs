using Railtakt.Formats.Gtfs;

namespace Railtakt.Tests.Formats;

public sealed class PlatformCodesTests : IDisposable
{
    private const string Stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code";

    private readonly TinyFeed _feed = new();

    public void Dispose() => _feed.Dispose();

    [Theory]
    [InlineData("3a", "3")]
    [InlineData("3 A-C", "3")]
    [InlineData("Gleis 03", "3")]
    [InlineData("0", "0")]
    [InlineData("108", "108")]
    [InlineData("41/42", "41 42")]
    [InlineData("voie b", "B")]
    [InlineData("NB", "")]
    [InlineData("?", "")]
    public void ACodeNamesTracks(string code, string tracks) => Assert.Equal(tracks, string.Join(' ', PlatformCodes.TracksIn(code)));

    [Fact]
    public void TracksOfOtherDaysAndIdleOnesCountAndBusBaysDoNot()
    {
        _feed.Write("stops", Stops, "A,Aton,50,8,,", "A1,Aton,50,8,A,1", "C,Ceton,50.2,8,,", "Ca,,50.2,8,C,3a", "Cb,,50.2,8,C,3b",
            "Cx,,50.2,8,C,X", "idle,,50.2,8,C,4", "bay,,50.2,8,C,9", "spare,,50.2,8,C,F");
        _feed.Write("calendar_dates", "service_id,date,exception_type", "once,20260320,1");
        _feed.Trips("t: A 8:00, Ca 8:14", "u: Cb 9:00, A 9:14", "v r once: A1 8:00, Cx 8:14", "b bus: A 8:00, bay 8:30");
        var scenario = _feed.Load("network: { path: feed, days: 2026-03-10 }");
        Assert.Equal([null, 3], scenario.Plan.Infrastructure.Points.Select(point => point.Platforms));
        var note = Assert.Single(scenario.Notes, note => note.StartsWith("Platform codes", StringComparison.Ordinal));
        Assert.Contains("of 1 of the 2 stations", note, StringComparison.Ordinal);
        Assert.EndsWith("Too few calls have a code at Aton.", note, StringComparison.Ordinal);
    }

    [Fact]
    public void ATrackColumnCountsInAPeriodTooAndTheScenarioWins()
    {
        _feed.Trips("t: A 8:00, B 8:07, D 8:21", "u: D 8:30, B 8:44, A 8:51");
        _feed.Change("stop_times", "10,0,0,tA", "10,0,0,1");
        _feed.Change("stop_times", "tA", "2");
        _feed.Change("stop_times", "tB", "1");
        _feed.Change("stop_times", "tD", "1");
        var plan = _feed.Load("network: feed\npoints: { D: { platforms: 4 } }").Plan;
        Assert.Equal([2, 1, 4], plan.Infrastructure.Points.Select(point => point.Platforms));
    }
}
