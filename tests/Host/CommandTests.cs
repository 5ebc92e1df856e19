using System.Security.Cryptography;

namespace Railtakt.Tests.Host;

public sealed class CommandTests : IDisposable
{
    private const string Scenario = "network: net\npossessions: [{ at: B, open_platforms: 1 }]\nsteps: [ttap]";

    private readonly Workspace _files = new();

    public CommandTests() => _files.Write("net", Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 3, B 11-12, A 22"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void WithJsonStandardOutputIsTheSummaryAndProgressGoesToStandardError()
    {
        var outcome = _files.Run(Scenario, "--json", "--seed", "7", "--threads", "1", "--solver", "scip").Expect(0);
        var summary = outcome.Json;
        Assert.Equal(_files.Read("out/summary.json"), outcome.Out);
        Assert.Equal("1 optimal 240 240 7 1 scip", string.Join(' ', "format_version status objective bound seed threads solver".Split(' ').Select(key => summary[key])));
        Assert.Equal("sha256:" + Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(_files["net/points.csv"]))), (string?)summary["inputs"]?["net/points.csv"]);
        Assert.EndsWith("ttap: best 240, bound 240, gap 0.00%", outcome.ErrorLines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void AResultIsANetworkThatCanBeCheckedAndAdjustedAgain()
    {
        _files.Run(Scenario).Expect(0);
        Assert.Equal("2 trains every 1h on 3 points: no conflicts.\n", _files.Railtakt("check", _files["out"]).Expect(0).Out);
        Assert.Equal(0, _files.Railtakt("run", _files["s.yaml"], "--set", "network=out", "--out", _files["again"], "--json").Expect(0).Figure("retimed"));
        Assert.Equal(_files.Read("out/timetable.csv"), _files.Read("again/timetable.csv"));
    }

    [Fact]
    public void AfterTwoStepsOriginalStillNamesThePlannedTrain()
    {
        _files.Write("long", Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15"));
        _files.Run("network: long\npossessions: [between: [B, C]]\nsteps: [ttap, ttap]").Expect(0);
        Assert.Equal("train,line,type,lane,original\nT.1,,,slow,T\nT.2,,,slow,T\n", _files.Read("out/trains.csv"));
        Assert.Contains("short-turn", _files.Read("out/changes-ttap-0.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void AResultsOwnTablesGoIntoItsWorkbook()
    {
        _files.Run(Scenario).Expect(0);
        _files.Railtakt("convert", _files["out"], _files["out.xlsx"], "--to", "workbook").Expect(0);
        using var book = new ClosedXML.Excel.XLWorkbook(_files["out.xlsx"]);
        Assert.Equal("retiming", book.Worksheet("changes").Cell(2, 1).GetText());
        Assert.Contains("\"out.xlsx\" exists already", _files.Railtakt("convert", _files["out"], _files["out.xlsx"], "--to", "workbook").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void MinutesWithoutAUnitGetANote()
    {
        _files.Write("net/timetable.csv", "train,point,arrival,departure,min_run\nT,A,0:00,0:00,\nT,B,0:10,0:10,8\nU,B,0:20,0:20,\nU,C,0:30,0:30,8min\n");
        Assert.StartsWith("Note: T may take only 8s for A - B.", _files.Railtakt("check", _files["net"]).Expect(0).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("T,A,8:00,8:00\nT,B,8:00,8:00\nU,B,8:20,8:20\nU,C,8:30,8:30", "Note: T takes 0s for A - B, which is 10 km.")]
    [InlineData("T,A,8:00,8:00\nT,B,8:10,8:10\nU,A,9:00,9:00\nU,B,9:10,9:10", "Note: T and U look like the same train in two periods.")]
    public void TimesThatAreSeldomMeantGetANote(string calls, string note)
    {
        _files.Write("net/sections.csv", "from,to,length_km\nA,B,10\nB,C,10\n");
        _files.Write("net/timetable.csv", $"train,point,arrival,departure\n{calls}\n");
        Assert.StartsWith(note, _files.Railtakt("check", _files["net"]).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("timetable.csv", "train,point,arrival,departure,min_dwell\nT,A,0:00,0:00,\nT,B,0:10,0:11,1\nT,C,0:20,0:20,\nU,B,0:30,0:30,\nU,C,0:40,0:40,", "Note: T may stop for only 1s at B.")]
    [InlineData("wishes.csv", "wish,at,train,next,min,max\nconnection,B,T,U,3:00,6:00", "Note: The connection from T to U is to take at least 3h.")]
    public void SoDoOtherDurationsInTheWrongUnit(string table, string rows, string note)
    {
        _files.Write($"net/{table}", rows);
        Assert.StartsWith(note, _files.Railtakt("check", _files["net"]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AFolderWithAScenarioOrAStepsOptionAtTheTopIsPointedOut()
    {
        _files.Write("mine/scenario.yaml", "network: ../net\nsteps: [ttap]\nmax_delay: 5min");
        Assert.Contains("Did you mean \"mine/scenario.yaml\"?", Assert.Single(_files.Railtakt("run", _files["mine"]).Expect(2).ErrorLines), StringComparison.Ordinal);
        Assert.Contains("It is an option of ttap", _files.Railtakt("run", _files["mine/scenario.yaml"]).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void KeptConflictsAreListed()
    {
        _files.Run("network: net\npoints: { B: { platforms: 1 } }\nsteps: [ttap]").Expect(0);
        Assert.Contains("platforms,B,0:11:00,\"T, U\"", _files.Read("out/kept-conflicts.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void CheckListsConflictsByPlaceTimeAndTrains()
    {
        var scenario = _files.Write("s.yaml", Scenario);
        Assert.Equal("B at 0:11:00: T, U need 2 platforms at once, and 1 is open (platforms)\n2 trains every 1h on 3 points: 1 conflict.\n", _files.Railtakt("check", scenario).Expect(1).Out);
        Assert.Equal("U", (string?)_files.Railtakt("check", scenario, "--json").Expect(1).Json["conflicts"]?[0]?["trains"]?[1]);
    }

    [Fact]
    public void PluginsListsEveryExtensionWithDescribedOptions()
    {
        Assert.Contains("      max_delay: duration, default 10min\n", _files.Railtakt("plugins").Expect(0).Out, StringComparison.Ordinal);
        var extensions = _files.Railtakt("plugins", "--json").Expect(0).Json.AsArray();
        Assert.Subset(extensions.Select(extension => $"{extension?["name"]}").ToHashSet(), new HashSet<string> { "ttap", "network", "netzgrafik", "cp-sat", "scip", "headway", "delay", "fcfs", "remove-points" });
        Assert.All(extensions.SelectMany(extension => extension?["options"]?.AsArray() ?? []), option => Assert.NotEmpty($"{option?["description"]}"));
    }

    [Theory]
    [InlineData("rn s.yaml", "Did you mean \"run\"?")]
    [InlineData("run s.yaml --time_limit 5s", "Did you mean \"--time-limit\"?")]
    [InlineData("run", "See railtakt run --help.")]
    [InlineData("run no-such-file.yaml", "there is no file or folder")]
    public void AWrongCommandLineIsBadInput(string line, string hint) => Assert.Contains(hint, _files.Railtakt(line.Split(' ')).Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void NoScriptsRefusesOutsidePlugins() =>
        Assert.Contains("s.yaml:4: --no-scripts refuses the plugin \"ours\"", _files.Run(Scenario + "\nplugins: [ours]", "--no-scripts").Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void ControlCharactersInNamesDoNotReachTheTerminal() =>
        Assert.Contains("no point \"\\u001b[2J\"", _files.Run("network: net\nsteps: [ttap]\npoints: { \"\\e[2J\": {} }").Expect(2).Error, StringComparison.Ordinal);
}
