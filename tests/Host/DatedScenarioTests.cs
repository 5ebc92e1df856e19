using Railtakt.Engine.Scenarios;
using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.Host;

public sealed class DatedScenarioTests : IDisposable
{
    private const string Network = "network: { path: net, timezone: Europe/Berlin, service: 0:00-24:00 }\n";

    private readonly Workspace _files = new();

    public DatedScenarioTests() =>
        _files.Write(
            "net", Tiny.Plan("U R: A 0, B 10-11, C 20-21, D 30", "V R: D 0, C 9-10, B 19-20, A 30").WithSiding("B").WithSiding("C"));

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("from: 2026-03-07 09:10, until: 2026-03-07 17:00", "03-07 09:10 to 03-07 17:00")]
    [InlineData("from: 2026-03-07, until: 2026-03-08", "03-07 00:00 to 03-09 00:00")]
    [InlineData("from: 7.3.2026 22.30, until: 5:00", "03-07 22:30 to 03-08 05:00")]
    [InlineData("from: 'Sat 7 March 2026, 9:10 PM', to: 3/13/2026 1am", "03-07 21:10 to 03-13 01:00")]
    [InlineData("from: 2026-03-05, until: 2026-03-09, days: [Thu, Mon], daily: 23:30-05:00",
        "03-05 23:30 to 03-06 05:00; 03-09 23:30 to 03-10 05:00")]
    [InlineData("from: 2026-03-05, until: 2026-03-10, days: weekend", "03-07 00:00 to 03-09 00:00")]
    public void APossessionsTimesAreReadAsPeopleTypeThem(string times, string expected)
    {
        var plan = Solved($"{Network}possessions: [{{ between: [B, C], {times} }}]\nsteps: [ttap]", "share_plans: no");
        var windows = Assert.Single(plan.Possessions).During ?? [];
        Assert.Equal(
            expected, string.Join("; ", windows.Select(window => $"{plan.Text(window.From)[5..]} to {plan.Text(window.Until)[5..]}")));
    }

    [Theory]
    [InlineData("2026-10-24", 6.5)]
    [InlineData("2026-03-28", 4.5)]
    [InlineData("2026-03-07", 5.5)]
    public void WorksFollowTheWallClockWhenItChanges(string night, double hours)
    {
        var plan = Solved($"{Network}possessions: [{{ between: [B, C], from: {night} 23:30, until: 05:00 }}]\nsteps: [ttap]");
        var window = Assert.Single(Assert.Single(plan.Possessions).During ?? []);
        Assert.Equal(hours * 3600, (window.Until - window.From).Seconds);
    }

    [Theory]
    [InlineData("from: 2026-03-07 17:00, until: 2026-03-07 09:00", "s.yaml:3: the possession ends at 2026-03-07 09:00, which is not after")]
    [InlineData("from: 03/04/2026", "can be read in two ways, as 3 April 2026 or as 4 March 2026")]
    [InlineData("from: Mon 2026-03-07", "has the wrong weekday")]
    [InlineData("from: 2026-03-07, until: 2026-08-01", "s.yaml:3: the run would cover 148 days")]
    [InlineData("from: 2026-03-07, until: 2026-03-08, days: Mon", "its days and hours do not occur within")]
    [InlineData("from: 9:00, until: 17:00", "the run has no date")]
    public void FaultyTimesAreRefusedAtTheirLine(string times, string message) => Assert.Contains(
        message, _files.Run($"{Network}possessions:\n  - {{ between: [B, C], {times} }}\nsteps: [ttap]").Expect(2).Error,
            StringComparison.Ordinal);

    [Fact]
    public void AnUnknownZoneGetsASuggestion()
    {
        var error = _files.Run("network:\n  path: net\n  days: 2026-03-07\n  timezone: Europe/Berln\nsteps: [ttap]").Expect(2).Error;
        Assert.Contains("s.yaml:4", error, StringComparison.Ordinal);
        Assert.Contains("Europe/Berlin", error, StringComparison.Ordinal);
    }

    [Fact]
    public void ATableOfWorksHasDatesAndAnUnclearOneIsNamedByItsLine()
    {
        const string Scenario = Network + "possessions: works.csv\nsteps: [ttap]";
        _files.Write("works.csv", "between;from;until\nB - C;07.03.2026 09:05;07.03.2026 10:00\n");
        Assert.Equal(2, _files.Run(Scenario, "--json").Expect(0).Figure("short_turned"));

        _files.Write("works.csv", "between;from;until\nB, C;07.03.2026 09:05;07.03.2026 10:00\nB, C;7/3/2026;7/3/2026\n");
        Assert.Contains("works.csv:3", _files.Run(Scenario).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ADatedResultIsCheckedAgainAndAStepThatNeedsAPeriodSaysSo()
    {
        const string Works = "possessions: [{ between: [B, C], from: 2026-03-07 09:05, until: 11:00 }]\n";
        _files.Run($"{Network}{Works}steps: [ttap]").Expect(0);
        Directory.Move(_files["out"], _files["day"]);
        Assert.Contains("date,2026-03-07", _files.Read("day/settings.csv"), StringComparison.Ordinal);

        _files.Railtakt("check", _files.Write("same.yaml", $"network: day\n{Works}steps: [ttap]")).Expect(0);
        var longer = _files.Write("longer.yaml", $"network: day\n{Works.Replace("11:00", "12:00", StringComparison.Ordinal)}steps: [ttap]");
        Assert.Contains("2026-03-07 11:11", _files.Railtakt("check", longer).Expect(1).Out, StringComparison.Ordinal);
        Assert.Contains("period", _files.Run("network: day\nsteps: [pesp]").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ADesignedTimetableMeetsANightsWorks()
    {
        const string Works = "possessions: [{ between: [B, C], from: 2026-03-07 22:00, until: 23:00 }]\n";
        var outcome = _files.Run($"{Network}{Works}steps: [pesp, ttap]", ["--json", .. Unhurried.WorkOf(seconds: 1)]).Expect(0);
        Assert.NotNull(new NetworkFolderFormat().Read(_files["out"]).Plan.Dates);
        Assert.True(outcome.Figure("short_turned") + outcome.Figure("retimed") > 0);
    }

    [Fact]
    public void NightsThatAreAlikeGetOnePlanWhichIsThatOfEachAlone()
    {
        const string Scenario = Network
            + "possessions: [{ between: [B, C], from: 2026-03-02, until: 2026-03-05, daily: 22:05-02:00 }]\nsteps: [ttap]";
        var (shared, apart) = (Solved(Scenario), Solved(Scenario, "share_plans: no"));
        Assert.Equal(3, shared.Repeats.Length);
        Assert.Empty(apart.Repeats);
        Assert.Subset(apart.Text().ToHashSet(), shared.Text().ToHashSet());

        // The second night begins on a day that the first one needs.
        Assert.Contains(shared.Trains, train => train.Id == "U#23@2026-03-03.1");
    }

    private Plan Solved(string scenario, string networkKey = "")
    {
        var text = networkKey.Length == 0 ? scenario : scenario.Replace("path: net", $"path: net, {networkKey}", StringComparison.Ordinal);
        _files.Run(text, "--time-limit", Unhurried.Limit).Expect(0);
        var result = new NetworkFolderFormat().Read(_files["out"]).Plan;
        var stated = ScenarioLoader.Load(new(_files["s.yaml"]), new()).AsDated().Plan;
        return result with { Possessions = stated.Possessions };
    }
}
