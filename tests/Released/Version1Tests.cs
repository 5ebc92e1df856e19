using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.Released;

/// <summary>What release 1.0 wrote and read. If one of these fails, mend the product or migrate: the files never change.</summary>
public sealed class Version1Tests : IDisposable
{
    private readonly Workspace _files = new();

    public Version1Tests() => _files.Copy(Repository.PathOf("tests/Released/version-1"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheScenarioRunsAndMayReplaceItsOldResult()
    {
        var summary = _files.Railtakt(["run", _files["scenario.yaml"], "--out", _files["result"], "--json", .. Unhurried.Flags]).Expect(0).Json;
        Assert.Equal("spot pot robust stability ttap delay-management", string.Join(' ', summary["steps"]?.AsArray().Select(step => step?["use"]) ?? []));
        Assert.Empty(Directory.GetFileSystemEntries(_files["result"], "your-*"));
    }

    [Theory]
    [InlineData("result")]
    [InlineData("result/after-robust")]
    public void TheResultOpensWhole(string folder)
    {
        _files.Railtakt("check", _files[folder]).Expect(0);
        _files.Railtakt("convert", _files[folder], _files["opened"], "--to", "network").Expect(0);
        var read = new NetworkFolderFormat().Read(_files[folder]).Files.Select(file => Path.GetFileName(file)).ToList();
        Assert.Superset(new HashSet<string> { "points.csv", "sections.csv", "trains.csv", "timetable.csv", "demand.csv", "settings.csv" }, read.ToHashSet());
        Assert.All(read, table => StoredTable.AssertKept(_files[$"{folder}/{table}"], _files[$"opened/{table}"]));
    }

    [Fact]
    public void TheStudyRunsOnThatResult() => Assert.Equal(2, (int?)Programs.Run(Programs.Railtakt, ["study", "study.yaml", "--json", "--time-limit", Unhurried.Limit], _files.Root).Expect(0).Json["runs"]);

    [Fact]
    public void EveryExtensionAndOptionIsStillThereWithItsType()
    {
        var offered =
            from extension in _files.Railtakt("plugins", "--json").Expect(0).Json.AsArray()
            let name = $"{extension?["kind"]} {extension?["name"]}"
            from line in (extension?["options"]?.AsArray() ?? []).SelectMany(option => Forms($"{option?["type"]}").Select(form => $"{name} {option?["key"]}: {form}")).Prepend(name)
            select line;
        Assert.Superset(File.ReadAllLines(_files["options.txt"]).ToHashSet(), offered.ToHashSet());
    }

    // Each choice and each key of a group on its own, so that more of them are no break.
    private static string[] Forms(string type) => type.Split(['|', ',', '{', '}'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
