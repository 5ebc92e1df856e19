using Railtakt.Formats.Maps;

namespace Railtakt.Tests.Formats;

public sealed class MapFileTests : IDisposable
{
    private readonly TinyMap _map = new();

    public MapFileTests()
    {
        _map.Stations("A 0 0", "B 10 0");
        _map.Feed.Trips("r: A 1:00, B 1:10");
    }

    public void Dispose() => _map.Dispose();

    [Theory]
    [InlineData("map.osm.pbf", "map.osm.pbf: the map is damaged or cut off, in the block at byte")]
    [InlineData("map.osm", "map.osm:1: the map is damaged or cut off. Download")]
    public void ACutOffFileIsNamed(string name, string message)
    {
        _map.Way("0 0, 10 0");
        var path = _map.Save(name);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^9]);
        Assert.StartsWith(message, Refusal(name), StringComparison.Ordinal);
    }

    [Fact]
    public void NoChangedByteOfAFileCrashesTheReader()
    {
        _map.Way("0 0, 10 0");
        var path = _map.Save("map.osm.pbf");
        var bytes = File.ReadAllBytes(path);
        var refused = Enumerable.Range(0, bytes.Length).Count(place =>
        {
            File.WriteAllBytes(path, [.. bytes[..place], (byte)(bytes[place] ^ 0x55), .. bytes[(place + 1)..]]);
            var error = Record.Exception(() => Assert.Equal(2, MapSource.Open(path)?.Read().Nodes.Length ?? 2));
            Assert.True(error is null or BadInputException, $"{place}: {error}");
            return error is not null;
        });
        Assert.InRange(refused, bytes.Length / 2, bytes.Length);
    }

    [Fact]
    public void AMapOfAnotherRegionIsRefusedWithBothPlaces()
    {
        _map.Way("0 111.2, 10 111.2");
        _map.Save("map.osm");
        Assert.StartsWith(
            "map.osm: the map has a way for none of the trains: its tracks lie at latitude 51.0 to 51.0 and longitude 8.0 to 8.14, "
            + "and their stops lie at latitude 50.0 to 50.0",
            Refusal("map.osm"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void AMapWithoutRailwaysAndAFileThatIsNoMapAreRefused()
    {
        _map.Way("0 0, 10 0", "railway=tram");
        _map.Save("map.osm");
        _map.Feed.Files.Write("page.osm.pbf", "<html>Not found</html>");
        Assert.StartsWith("map.osm: the map has no railway tracks.", Refusal("map.osm"), StringComparison.Ordinal);
        Assert.StartsWith("s.yaml:1: \"page.osm.pbf\" cannot be read as tracks.", Refusal("page.osm.pbf"), StringComparison.Ordinal);
    }

    [Fact]
    public void AChangedMapIsReadAgain()
    {
        _map.Way("0 0, 10 0");
        Assert.Equal([1, 1], new[] { _map.Load(), _map.Load() }.Select(scenario => scenario.Plan.Between("A", "B").Tracks));
        _map.Way("0 0.005, 10 0.005");
        Assert.Equal(2, _map.Load().Plan.Between("A", "B").Tracks);
    }

    [Fact]
    public void WhatIsCachedIsMadeOnce()
    {
        var (key, made) = ($"{Guid.NewGuid()}", 0);
        Assert.Equal([1, 1], new[] { Get(), Get() });

        int Get() => MapCache.GetOrMake(key, () => ++made, (value, writer) => writer.Write(value), reader => reader.ReadInt32());
    }

    private string Refusal(string name) => _map.Feed.Files.Run($"network: {{ path: feed, tracks: {name} }}\nsteps: [ttap]").Expect(2).Error;
}
