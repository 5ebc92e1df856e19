using Railtakt.Tests.Formats;

namespace Railtakt.Tests.Released;

/// <summary>What the first release with real days wrote and read. Like those of release 1.0, the files never change.</summary>
public sealed class DatedVersion1Tests : IDisposable
{
    private static readonly string[] Days = ["2027-03-13", "2027-03-14", "2027-03-15", "2027-03-17"];

    private readonly Workspace _files = new();

    public DatedVersion1Tests() => _files.Copy(Repository.PathOf("tests/Released/version-1-dated"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheScenarioRunsAndMayReplaceItsOldResult()
    {
        _files.Railtakt(["run", _files["scenario.yaml"], "--out", _files["result"], .. Unhurried.Flags]).Expect(0);
        Assert.Empty(Directory.GetFileSystemEntries(_files["result"], "your-*"));
        var trips = new PublishedFeed(_files["result/gtfs.zip"]).On(Days[0]);
        Assert.Contains(trips, trip => trip.EndsWith(": A 10:00, B 10:10", StringComparison.Ordinal));
        Assert.Contains(trips, trip => trip.StartsWith("bus_", StringComparison.Ordinal));
    }

    [Fact]
    public void TheResultOpensWhole()
    {
        _files.Railtakt("check", _files["result"]).Expect(0);
        _files.Railtakt("convert", _files["result"], _files["opened"], "--to", "network").Expect(0);
        string[] tables = ["points", "sections", "trains", "timetable", "turnarounds", "settings", "repeats", "source-trips"];
        Assert.All(tables, table => StoredTable.AssertKept(_files[$"result/{table}.csv"], _files[$"opened/{table}.csv"]));
    }

    [Fact]
    public void TheResultGivesTheTrainsThatWerePublished()
    {
        _files.Railtakt("convert", _files["result"], _files["again.zip"], "--to", "gtfs").Expect(0);
        Assert.All(Days, day => Assert.Equal(Trains("result/gtfs.zip", day), Trains("again.zip", day)));
    }

    private List<string> Trains(string feed, string day) =>
        new PublishedFeed(_files[feed]).On(day).FindAll(trip => !trip.StartsWith("bus_", StringComparison.Ordinal));
}
