using Railtakt.Engine.Results;

namespace Railtakt.Tests.Engine;

/// <summary>What Windows and macOS do to folders, as far as it can be staged anywhere.</summary>
public sealed class OtherPlatformTests : IDisposable
{
    private const string Scenario = "network: net\nsteps: [ttap]";

    private readonly Workspace _files = new();

    public OtherPlatformTests() => _files.Write("net", Tiny.Plan("T: A 0, B 10-12, C 20"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void AFolderThatCannotBeRenamedStaysAndTheNewResultIsKeptBesideIt()
    {
        _files.Run(Scenario).Expect(0);
        _files.Write("out-2/mine.txt", "taken");
        var earlier = _files.Read("out/timetable.csv");
        var folder = ResultFolder.Claim(_files["out"], [], new("--out"));
        folder.Rename = (source, target) =>
            Directory.Move(Path.GetFileName(source) == "out" ? throw new IOException("In use.") : source, target);

        var bad = Assert.Throws<BadInputException>(() => folder.Replace(path => File.WriteAllText($"{path}/timetable.csv", "new"), []));
        Assert.Matches("cannot be replaced, so the new result is in \".*out-3\": In use", bad.Message);
        Assert.Equal((earlier, "new"), (_files.Read("out/timetable.csv"), _files.Read("out-3/timetable.csv")));
    }

    [Theory]
    [InlineData(".DS_Store")]
    [InlineData("desktop.ini")]
    public void AFolderThatWasOnlyLookedAtCountsAsEmpty(string leftover)
    {
        _files.Write($"out/{leftover}", "view");
        _files.Write($"copy/{leftover}", "view");
        _files.Run(Scenario).Expect(0);
        _files.Railtakt("convert", _files["net"], _files["copy"], "--to", "network").Expect(0);
        Assert.Equal(("view", "view"), (_files.Read($"out/{leftover}"), _files.Read($"copy/{leftover}")));
    }

    [Fact]
    public void WhatFinderAddsToAZippedFeedIsNotPublished()
    {
        _files.Copy(Repository.PathOf("scenarios/north-holland-feed"), "zipped/feed");
        _files.Write("zipped/__MACOSX/feed/._stops.txt", "attributes");
        System.IO.Compression.ZipFile.CreateFromDirectory(_files["zipped"], _files["feed.zip"]);
        using var files = new Railtakt.Formats.Files.FileSet(_files["feed.zip"], ".txt");
        var entries = files.All().Select(file => file.Entry).ToList();
        Assert.Contains("feed/stops.txt", entries);
        Assert.All(entries, entry => Assert.StartsWith("feed/", entry, StringComparison.Ordinal));
    }
}
