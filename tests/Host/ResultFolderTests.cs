using Railtakt.Core.Input;

namespace Railtakt.Tests.Host;

public sealed class ResultFolderTests : IDisposable
{
    private const string Valid = "network: net\nsteps: [ttap]";

    private readonly Workspace _files = new();

    public ResultFolderTests() => _files.Write("net", Tiny.Plan("T: A 0, B 10-12, C 20"));

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("thesis.txt", "years of work")]
    [InlineData("summary.json", "{ \"format_version\": 1, \"files\": [\"summary.json\"] }")]
    [InlineData("summary.json", "not even JSON")]
    public void AFolderThatIsNotAResultIsRefusedAndUntouched(string file, string text)
    {
        _files.Write($"out/{file}", text);
        Assert.Contains("is not a Railtakt result", _files.Run(Valid).Expect(2).Error, StringComparison.Ordinal);
        Assert.Equal(text, File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(_files["out"]))));
    }

    [Fact]
    public void AResultNeverReplacesItsOwnInput()
    {
        _files.Run(Valid).Expect(0);
        Assert.Contains("would replace the input", _files.Run("network: out\nsteps: [ttap]").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ARerunReplacesItsOwnFilesAndKeepsTheUsers()
    {
        _files.Run("network: net\npoints: { B: { platforms: 0 } }\nsteps: [ttap]").Expect(0);
        _files.Write("out/notes.txt", "mine");
        _files.Write("out/plots/one.svg", "also mine");
        Assert.True(File.Exists(_files["out/kept-conflicts.csv"]));
        _files.Run(Valid).Expect(0);
        Assert.Equal(("mine", "also mine", false), (_files.Read("out/notes.txt"), _files.Read("out/plots/one.svg"), File.Exists(_files["out/kept-conflicts.csv"])));
        Assert.Equal(["net", "out", "s.yaml"], Directory.GetFileSystemEntries(_files.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("possessions: [between: [A, B]]\nsteps: [claim-success]", "failed the checker")]
    [InlineData("steps: [ttap, crash]", "Out of order.")]
    [InlineData("steps: [bad-table]", "../escape")]
    public void AFailedRunLeavesTheEarlierResultAndTheInputs(string lines, string message)
    {
        _files.Run(Valid).Expect(0);
        var scenario = _files.Write("failing.yaml", $"network: net\n{ClaimSuccess.Plugin}{lines}");
        var before = _files.Snapshot();
        var outcome = _files.Railtakt("run", scenario, "--out", _files["out"]).Expect(1);
        Assert.Contains(message, outcome.Out + outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, _files.Snapshot());
    }

    [Fact]
    public void APlanThatFailsTheCheckerIsNeverCalledValid()
    {
        var summary = _files.Run($"network: net\n{ClaimSuccess.Plugin}possessions: [between: [A, B]]\nsteps: [claim-success]", "--json").Expect(1).Json;
        Assert.Equal("no_solution no_solution closure", $"{summary["status"]} {summary["steps"]?[0]?["status"]} {summary["conflicts"]?[0]?["rule"]}");
        Assert.Equal(["report.html", "summary.json"], Directory.GetFiles(_files["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void AtTheTimeLimitTheBestSoFarIsWritten()
    {
        Assert.Equal("feasible", (string?)_files.Run($"network: net\n{ClaimSuccess.Plugin}steps: [work-until-stopped]", "--time-limit", "1s", "--json").Expect(0).Json["status"]);
        Assert.True(File.Exists(_files["out/timetable.csv"]));
    }

    [Fact]
    public void CtrlCWritesTheBestSoFarAndSkipsLaterSteps()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        var scenario = _files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}steps: [work-until-stopped, crash]");
        using var process = Programs.Start(Programs.Railtakt, ["run", scenario, "--out", _files["out"], "--json"]);
        Assert.Contains("best 5, bound 1", process.StandardError.ReadLine(), StringComparison.Ordinal);

        // A test run started in the background inherits an ignored SIGINT; both signals take the same route.
        Programs.Run("sh", ["-c", $"kill -INT {process.Id}; kill -TERM {process.Id}"]);
        var summary = Programs.Finish(process).Expect(130).Json;
        Assert.Equal("feasible true", $"{summary["status"]} {summary["interrupted"]}");
        Assert.True(File.Exists(_files["out/timetable.csv"]));
    }

    [Fact]
    public void AnInterruptedRerunGoesBesideTheEarlierResult()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        _files.Run(Valid).Expect(0);
        var earlier = _files.Read("out/summary.json");
        var scenario = _files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}steps: [work-until-stopped]");
        foreach (var folder in new[] { "out-interrupted", "out-interrupted-2" })
        {
            using var process = Programs.Start(Programs.Railtakt, ["run", scenario, "--out", _files["out"]]);
            process.StandardError.ReadLine();
            Programs.Run("sh", ["-c", $"kill -TERM {process.Id}"]);
            Assert.Contains($"is in {_files[folder]}", Programs.Finish(process).Expect(130).Out, StringComparison.Ordinal);
            Assert.True(File.Exists(_files[$"{folder}/timetable.csv"]));
        }

        Assert.Equal(earlier, _files.Read("out/summary.json"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhatAKilledRunLeftIsClearedAndTheUsersFilesComeBack(bool hadSwapped)
    {
        _files.Run(Valid).Expect(0);
        _files.Copy(_files["out"], ".out-abcdefgh.ijk.old");
        _files.Write(".out-abcdefgh.ijk.old/notes.txt", "mine");
        if (!hadSwapped)
        {
            Directory.Move(_files["out"], _files[".out-abcdefgh.ijk.new"]);
        }

        using (var living = Draft.Begin(_files.Root, ".out-"))
        {
            _files.Run(Valid).Expect(0);
            Assert.True(Directory.Exists(living.Folder));
        }

        Assert.Equal("mine", _files.Read("out/notes.txt"));
        Assert.Empty(Directory.GetFiles(_files["out"], "your-*"));
        Assert.Equal(["net", "out", "s.yaml"], Directory.GetFileSystemEntries(_files.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void ScenariosOfOneNameEachKeepTheirOwnFolder()
    {
        string[] scenarios = ["north/scenario.yaml", "south/scenario.yaml", "old/south/scenario.yaml", "north/scenario.yaml"];
        Assert.Equal(
            ["scenario", "south-scenario", "south-scenario-2", "scenario"],
            scenarios.Select(name => Path.GetFileName(DefaultFolder.For(_files.Write(name, Valid), _files["results"]))));
    }
}
