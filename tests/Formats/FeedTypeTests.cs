namespace Railtakt.Tests.Formats;

public sealed class FeedTypeTests : IDisposable
{
    private const string Routes = "route_id,route_short_name,route_long_name,route_desc,route_type";

    private readonly TinyFeed _feed = new();

    public FeedTypeTests() => _feed.Trips("t r daily 1: A 8:00, B 8:07", "u ic daily 2: B 8:20, A 8:27");

    public void Dispose() => _feed.Dispose();

    [Theory]
    [InlineData("EN -,,,2", "1", "EN")]
    [InlineData(",ICE Aton - Beton,,2", "1", "ICE")]
    [InlineData("7,RE Aton - Beton,,2", "1", "RE")]
    [InlineData("RE\u00A07,,,2", "1", "RE")]
    [InlineData("S-3,,,2", "1", "S")]
    [InlineData("RE 7,,Aton - B,2", "1", "RE")]
    [InlineData("7,,,2", "ICE 591", "ICE")]
    [InlineData("7,,,2", "TGV9550", "TGV")]
    [InlineData("7,,,2", "NB 12", "7")]
    [InlineData("7,,,109", "1", "Suburban")]
    [InlineData("Line 4,,,2", "1", "Line 4")]
    [InlineData(",ST ATON-BETON,,2", "1", "ST ATON-BETON")]
    public void TheTypeIsTheFirstThingThatTellsTheKind(string route, string number, string type)
    {
        _feed.Write("routes", Routes, $"r,{route}", "ic,IC,,,2");
        _feed.Change("trips", "daily,1,", $"daily,{number},");
        Assert.Equal([type, "IC"], Types());
    }

    [Fact]
    public void LinesOfUnknownKindStayApartUnlessOneIsTheWayBackOfAnother()
    {
        _feed.Write("routes", Routes, "up,,Up slow,,2", "down,,Down slow,,2", "out,,Out fast,,2", "in,,In fast,,2", "own,,Shuttle line,,2");
        _feed.Trips(
            "a up: A 8:00, B 8:07, C 8:14", "b down: C 8:20, B 8:27, A 8:34", "c out: A 9:00, C 9:10", "d in: C 9:20, A 9:30",
            "e own: A 10:00, B 10:07", "f own: B 10:20, A 10:27");
        Assert.Equal(["Down slow", "Down slow", "In fast", "In fast", "Shuttle line", "Shuttle line"], Types());
    }

    [Theory]
    [InlineData("r: Regional", "Regional IC")]
    [InlineData("Valley: RE, IC: RE", "RE RE")]
    [InlineData("r: X, valley: Y", "X IC")]
    [InlineData("'7': RB", "RB IC")]
    [InlineData("r: Bus", "IC")]
    [InlineData("bus: RB", "R IC RB")]
    public void AScenarioStatesTypes(string stated, string types)
    {
        _feed.Write("routes", Routes, "r,7,Valley,R,2", "ic,IC,,,2", "bus,7,,,3");
        _feed.Trips("t r: A 8:00, B 8:07", "u ic: B 8:20, A 8:27", "v bus: A 9:00, B 9:20");
        Assert.Equal(types, string.Join(' ', Types($", types: {{ {stated} }}")));
    }

    [Fact]
    public void AnUnknownRouteIsNamedWithItsLine()
    {
        var error = _feed.Files.Run("network:\n  path: feed\n  types:\n    r: RB\n    ICC: ICE\n    ic: [A, B]\n").Expect(2).Error;
        Assert.Contains("s.yaml:5: no route \"ICC\". Did you mean \"IC\"?", error, StringComparison.Ordinal);
        Assert.Contains("s.yaml:6: the type of \"ic\" cannot be [A, B]", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("db-fernverkehr-2026.zip", "EC ECE EN IC ICE RJ")]
    [InlineData("trenord-2022.zip", "R RE S XP")]
    [InlineData("ter-2019.zip", "IC TER")]
    [InlineData("metro-north-2026.zip", "Danbury Harlem Hudson New Canaan New Haven")]
    [InlineData("caltrain-2017-07-24", "Baby Bullet Limited Local")]
    public void RealFeedsHaveTheirTypes(string feed, string types)
    {
        var plan = _feed.Load($"network: '{Repository.Shared($"data/gtfs/{feed}")}'").Plan;
        var found = plan.Trains.Concat(plan.LeftOut).Select(train => train.Type).Distinct().Order(StringComparer.Ordinal);
        Assert.Equal(types, string.Join(' ', found));
    }

    private IEnumerable<string> Types(string more = "") => _feed.Day(more: more).Trains.Select(train => train.Type);
}
