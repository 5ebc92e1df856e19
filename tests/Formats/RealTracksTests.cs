using Railtakt.Core.Tracks;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Tests.Formats;

/// <summary>Real feeds and maps, against what is known of those railways.</summary>
public sealed class RealTracksTests : IDisposable
{
    private readonly TinyFeed _feed = new();

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void DutchTrainsKeepToTheirLines()
    {
        var day = Repository.Shared("data/netherlands-day");
        var plan = _feed.Load($"network: {{ path: '{day}/feed.zip', tracks: '{day}/tracks.osm.pbf', days: 2025-10-04 }}").Plan;
        var highSpeed = WaysBetween(plan, "Rtd", "Shl");
        Assert.NotEmpty(highSpeed);
        Assert.All(highSpeed, way => Assert.DoesNotContain("Dt", way));
        Assert.All(WaysBetween(plan, "Rtd", "Bd"), way => Assert.DoesNotContain("Ddr", way));
        Assert.Equal((4, 2, 1), (plan.Between("Bkl", "Mas").Tracks, plan.Between("Hil", "Vh").Tracks, plan.Between("Bkf", "Ekz").Tracks));
    }

    [Fact]
    public void CologneHasItsPlatformsAndItsRing()
    {
        var map = Repository.Shared("data/osm/cologne-railway.osm.pbf");
        _feed.Write("stops", "stop_id,stop_name,stop_lat,stop_lon",
            "Hbf,Hbf,50.9430,6.9589", "Hansaring,Hansaring,50.9493,6.9526", "West,West,50.9437,6.9339", "Sued,Sued,50.9273,6.9380");
        _feed.Trips("s: Hbf 1:00, Hansaring 1:02", "r: Hbf 2:00, West 2:04, Sued 2:07", "ic ic: Sued 3:00, Hbf 3:06");
        var plan = _feed.Day(more: $", tracks: '{map}'");
        Assert.Equal("Sued, ~West, ~Hansaring, Hbf", plan.Ways()[2]);
        Assert.Equal([11, 2, 2, 4], plan.Infrastructure.Points.Select(point => point.Platforms));
    }

    [Theory]
    [InlineData("oebb-2020", "Schwechat Bahnhof, Mannswörth Bahnhof", "Flughafen Wien Bahnhof", "Wien Hbf", true)]
    [InlineData("oebb-2020", "Neulengbach Bahnhof, Böheimkirchen Bahnhof", "St.Pölten Hbf", "Wien Meidling Bahnhof", false)]
    [InlineData("trenord-2022", "LECCO, LECCO MAGGIANICO", "LECCO", "MONZA", true)]
    public void WithoutAMapExpressesMeetTheWorksOnTheirOwnLineOnly(string feed, string between, string from, string to, bool meets)
    {
        var path = Repository.Shared($"data/gtfs/{feed}.zip");
        var scenario = _feed.Load($"network: '{path}'\npossessions: [{{ between: [{between}] }}]");
        Assert.Equal([meets ? "yes" : "no"], Verdicts(scenario, from, to));
    }

    private static List<string[]> WaysBetween(Plan plan, string start, string end) =>
    [
        .. from train in plan.Trains
           from leg in StopToStop.Of(train)
           where leg.Start.Point == start && leg.End.Point == end
           select leg.Calls.Select(call => call.Point.Value).ToArray(),
    ];

    private static IEnumerable<string> Verdicts(Scenario scenario, string start, string end) => (
        from row in scenario.Tables.Single(table => table.Name == "doubtful-trains").Rows
        let points = scenario.Plan.Infrastructure
        where points[new PointId(row[2])].Label == start && points[new PointId(row[3])].Label == end
        select row[6]).Distinct();
}
