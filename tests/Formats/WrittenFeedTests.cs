using Railtakt.Core.Editing;
using Railtakt.Formats.Gtfs;

namespace Railtakt.Tests.Formats;

public sealed class WrittenFeedTests : IDisposable
{
    private static readonly Plan Network = Tiny.Plan("T: A 5, B 15")
        .ChangeTrains(train => train with { Line = "=Express" })
        .WithPoint("A", point => point with { Name = "@Airport", Latitude = 50, Longitude = 8 })
        .WithPoint("B", point => point with { Latitude = 50.1, Longitude = 8 });

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void NamesAreUnchangedAndNumbersUniqueWithinTheDay()
    {
        new GtfsFormat(new() { LastTime = new(8 * 3600), Timezone = "europe/oslo" }).Write(Network, [], _files["feed.zip"]);
        var feed = new PublishedFeed(_files["feed.zip"]);
        Assert.Equal(["T 6:05", "T 7:05"], feed.Rows("trips").Select(trip => trip["trip_short_name"]));
        Assert.Equal(("=Express", "@Airport"), (feed.Rows("routes")[0]["route_short_name"], feed.Rows("stops")[0]["stop_name"]));
        Assert.Equal("Europe/Oslo", feed.Rows("agency")[0]["agency_timezone"]);
        Assert.Equal(Network.Text(), new GtfsFormat(new()).Read(_files["feed.zip"]).Plan.Text());
    }

    [Fact]
    public void OnRealDaysThePartsOfATrainAreToldApart()
    {
        var parts = Network.AdjustedTo("T.1: A 365, B 375", "T.2: B 390, A 400").OnADay();
        new GtfsFormat(new()).Write(parts, [], _files["feed.zip"]);
        Assert.Equal(["T 6:05", "T 6:30"], new PublishedFeed(_files["feed.zip"]).Rows("trips").Select(trip => trip["trip_short_name"]));
    }

    [Fact]
    public void AZoneOutsideTheDatabaseIsRefused()
    {
        string[] command = ["convert", _files.Write("net", Network), _files["feed"], "--to", "gtfs", "--set", "to.timezone=Europe/Olso"];
        var error = _files.Railtakt(command).Expect(2).Error;
        Assert.Contains("no time zone \"Europe/Olso\". Did you mean \"Europe/Oslo\"?", error, StringComparison.Ordinal);
    }
}
