using Railtakt.Engine.Scenarios;

namespace Railtakt.Tests.Host;

public sealed class ScenarioTests : IDisposable
{
    private readonly Workspace _files = new();

    public ScenarioTests() => _files.Write("net", Tiny
        .Plan("T IC: A 0, B 10-12, C 20-21, D 30", "U R: D 0, X-Y 5-6, B 11-12, A 22")
        .WithPoint("B", point => point with { Name = "Utrecht Centraal", Platforms = 2 })
        .WithPoint("C", point => point with { Name = "Twin" })
        .WithPoint("D", point => point with { Name = "Twin" }));

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("posessions: []", "s.yaml:3: a scenario has no key \"posessions\". Did you mean \"possessions\"?")]
    [InlineData("possessions:\n- { at: Utrect, open_platforms: 1 }", "s.yaml:4: no point \"Utrect\". Did you mean \"Utrecht Centraal\"?")]
    [InlineData("possessions:\n- { at: Twin, open_platforms: 1 }", "s.yaml:4: 2 points are called \"Twin\". Use one of the ids C, D.")]
    [InlineData("possessions:\n- { at: B, open_platforms: 3 }", "s.yaml:4: open_platforms is 3, but B has only 2.")]
    [InlineData("possessions:\n- { at: B }", "s.yaml:4: the possession at B does not say how many platforms stay open.")]
    [InlineData("possessions:\n- { at: B, between: [A, B] }", "s.yaml:4: a possession needs either \"between\" or \"at\".")]
    [InlineData("possessions:\n- between: [A, D]", "s.yaml:4: the ways from \"A\" to \"D\" by C and by X-Y are equally short. Add a point in between.")]
    [InlineData("possessions:\n- between: A", "s.yaml:4: between needs two or more points, and is \"A\".")]
    [InlineData("possessions:\n- { between: [A, B], open_tracks: -1 }", "s.yaml:4: open_tracks cannot be \"-1\". Write a number from 0 to 1000.")]
    [InlineData("possessions:\n- { between: [A, B], open_tracks: }", "s.yaml:4: open_tracks has no value.")]
    [InlineData("rules: { headway: 180 }", "s.yaml:3: headway cannot be \"180\". Write whole seconds with a unit, such as 90s, 3min or 1h.")]
    [InlineData("rules: { headway: 2min, headway: 3min }", "s.yaml:3: \"headway\" is already set at s.yaml:3.")]
    [InlineData("period: 10min", "s.yaml:2: max_delay is 10min, and the timetable repeats every 10min.")]
    [InlineData("solver: cpsat", "s.yaml:3: no solver \"cpsat\". Did you mean \"cp-sat\"?")]
    [InlineData("plugins: [nowhere]", "s.yaml:3: there is no file or folder \"nowhere\".")]
    [InlineData("format_version: 2", "s.yaml:3: this Railtakt reads format_version 1, not 2.")]
    [InlineData("points: [A\nrules: 3", "s.yaml:3: this is not valid YAML")]
    [InlineData("rules:\n\theadway: 3min", "s.yaml:4: this is not valid YAML")]
    [InlineData("points: *none", "s.yaml:3: *none names no earlier anchor.")]
    public void AMistakeGetsOneMessageWithFileLineValueAndFix(string lines, string message) =>
        Assert.StartsWith(message, Assert.Single(_files.Run($"network: net\nsteps: [ttap]\n{lines}").Expect(2).ErrorLines), StringComparison.Ordinal);

    [Fact]
    public void AllMistakesAreReportedAtOnceAndNothingIsWritten()
    {
        File.AppendAllText(_files["net/sections.csv"], "A,Q,2,\n");
        var outcome = _files.Run("network: net\nsteps:\n- use: ttap\n  max_dealy: 5min\n  method: fast\n- tap", "--threads", "0", "--time-limit", "60").Expect(2);
        Assert.Equal(
            ["--threads", "net/sections.csv:7", "--time-limit", "s.yaml:4", "s.yaml:5", "s.yaml:6"],
            outcome.ErrorLines.Select(line => line.Split(": ")[0].Replace('\\', '/')));
        Assert.Equal(("", false), (outcome.Out, Directory.Exists(_files["out"])));
    }

    [Fact]
    public void DistantPointsMeanTheShortestWayAndNamesStandForIds() =>
        Assert.Equal(["A", "B", "C"], Assert.IsType<SectionPossession>(Load("possessions: [between: [a, C]]").Plan.Possessions[0]).Way.Points.Select(point => point.Value));

    [Fact]
    public void TheScenarioOverridesTheNetwork()
    {
        var plan = Load("period: 2h\nrules: { recoverable: 5% }\npoints: { utrecht centraal: { shunt: Yes, platforms: 010 } }\nsections: { X-Y - D: { tracks: 1 } }").Plan;
        var station = plan.Infrastructure[new PointId("B")];
        Assert.Equal(("2h", "5%", true, 10), ($"{plan.Period}", $"{plan.Norms.Recoverable}", station.HasSiding, station.Platforms));
        Assert.Equal("D - X-Y", Assert.Single(plan.Infrastructure.Sections, section => section.Tracks == 1).Id.ToString());
    }

    [Fact]
    public void AnOwnKeyWinsOverAMergedOne() => Assert.Equal(
        ["A - B on one track", "B - C on one track"],
        Load("possessions:\n- &work { between: [A, B], open_tracks: 1 }\n- { between: [B, C], <<: *work }").Plan.Possessions.Select(possession => $"{possession}"));

    [Fact]
    public void AliasesCannotMultiplyWithoutEnd()
    {
        var bomb = "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        Assert.Contains("more than 200000 values", _files.Run(bomb).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void SetOverridesOneValueAndIsCheckedLikeTheFile()
    {
        const string scenario = "network: net\npossessions: [{ at: B, open_platforms: 1 }]\nsteps: [ttap]";
        Assert.Equal(0, _files.Run(scenario, "--json").Expect(0).Figure("cancelled"));
        Assert.Equal(1, _files.Run(scenario, "--json", "--set", "steps.0.max_delay=1min", "--set", "steps.0.short_turning=fixed").Expect(0).Figure("cancelled"));
        Assert.Equal(0, _files.Run(scenario, "--json", "--set", "possessions.0.open_platforms=2", "--set", "steps.0.turnarounds.max_turnaround=5min").Expect(0).Figure("retimed"));
        Assert.StartsWith("--set steps.0.gap=lots: gap cannot be \"lots\".", _files.Run(scenario, "--set", "steps.0.gap=lots").Expect(2).Error, StringComparison.Ordinal);
    }

    private Scenario Load(string lines) => ScenarioLoader.Load(new(_files.Write("s.yaml", $"network: net\n{lines}")), new());
}
