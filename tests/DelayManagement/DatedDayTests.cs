using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.DelayManagement;

public sealed class DatedDayTests : IDisposable
{
    private const string Saturday = "network: {path: net, days: 2025-10-04, timezone: Europe/Amsterdam}\n";
    private const string Unhindered = "draw: {probability: 0%}";
    private const string Drawn = "draw: {probability: 50%, min_delay: 10s, max_delay: 30s}";

    private static readonly Plan Line = Tiny.Plan("T IC: A 0, B 10-11, C 20-21, D 30", "U IC: D 5, C 14-15, B 24-25, A 35") with
    {
        Demand = [new("A", "B", 60), new("C", "D", 30)],
    };

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("delay-management")]
    [InlineData("dispatch")]
    public void ADatedNetworkHasTheDayOfItsPeriodicTwin(string step)
    {
        _files.Copy(Repository.PathOf("scenarios/two-trains"), "net");
        var options = $"use: {step}, horizon: 2h, delays: [{{train: V, at: P, delay: 2min, run: 2}}], {Drawn}";
        var periodic = Run($"network: net\nsteps: [{{{options}}}]");
        var delays = Column("disposition", "arrival_delay_s");

        var dated = Run($"{Saturday}steps: [{{{options}, from: 14:00}}]");
        Assert.True((double?)periodic.Json["objective"] > 0);
        Assert.Equal((double?)periodic.Json["objective"], (double?)dated.Json["objective"]);
        Assert.Equal(periodic.Figure("passengers"), dated.Figure("passengers"));
        Assert.Equal(delays, Column("disposition", "arrival_delay_s"));
        Assert.Equal("2025-10-04 14:09", Column("disposition", "planned_departure")[0]);
        Assert.All(Column("blocking-times", "enters"), time => Assert.StartsWith("2025-10-04 1", time, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "", "06:00")]
    [InlineData("from: 2025-10-04", "", "06:00")]
    [InlineData("from: 9:30", "", "09:30")]
    [InlineData("", "from: 2025-10-04 13:40, until: 15:00", "13:00")]
    [InlineData("", "from: 2025-10-04 01:00, until: 15:00", "06:00")]
    [InlineData("delays: [{train: T#5, at: B, delay: 1min}, {train: U, run: 4, at: B, delay: 1min}]", "from: 2025-10-04 13:40", "09:00")]
    [InlineData("from: 16:00, delays: [{train: U, at: B, delay: 1min}]", "", "16:00")]
    public void TheHorizonBeginsWhereSomethingHappens(string options, string works, string expected)
    {
        _files.Write("net", Line);
        var possessions = works.Length > 0 ? $"possessions: [{{at: B, open_platforms: 2, {works}}}]\n" : "";
        var outcome = Run($"{Saturday}{possessions}steps: [{{use: delay-management, {options}}}]");
        Assert.Contains($"The horizon is from 2025-10-04 {expected} until", outcome.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("network: net\n", "from: 9:00", "from needs a timetable for real days")]
    [InlineData(Saturday, "from: 2025-11-04 9:00", "no train runs from 2025-11-04 09:00")]
    [InlineData(Saturday, "from: 9:00, delays: [{train: T#1, at: B, delay: 1min}]", "T#1@2025-10-04 starts at 2025-10-04 06:00, and only")]
    [InlineData(Saturday, "delays: [{train: T, run: 19, at: B, delay: 1min}]", "T has no run 19")]
    [InlineData(Saturday, "delays: [{train: W, at: B, delay: 1min}]", "no train \"W\"")]
    public void WhatLiesOutsideTheDaysIsRefusedAtItsLine(string network, string options, string message)
    {
        _files.Write("net", Line);
        var outcome = _files.Run($"{network}steps: [{{use: delay-management, {options}}}]").Expect(2);
        Assert.Contains($"s.yaml:2: {message}", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("delay-management")]
    [InlineData("dispatch")]
    public void ATrainThatIsUnderWayWhenTheHorizonBeginsTakesPart(string step)
    {
        _files.Copy(Repository.PathOf("scenarios/two-trains"), "net");
        const string Network = "network: {path: net, days: [2025-10-04, 2025-10-05], service: 14:00-15:00}\n";
        const string Delay = "horizon: 1h, delays: [{train: V, at: P, delay: 2min}]";
        Run($"{Network}steps: [{{use: dispatch, from: 14:00, {Delay}}}]");
        var trains = Column("blocking-times", "train").Order();

        var outcome = Run($"{Network}steps: [{{use: {step}, from: 14:15, {Delay}}}]");
        Assert.Equal(["V#1@2025-10-04"], Column("source-delays", "train"));
        Assert.Equal(trains, Column("blocking-times", "train").Order());
        Assert.True(outcome.Figure("max_consecutive_delay_s") > 0);
    }

    [Fact]
    public void PassengersCountFromTheStartOfTheHorizon()
    {
        _files.Write("net", Line);

        // T#4 has left A, and is yet to leave C; T#5 leaves both after the horizon.
        var outcome = Run($"{Saturday}steps: [{{use: delay-management, from: 9:15, horizon: 30min, {Unhindered}}}]");
        Assert.Equal(30, outcome.Figure("passengers"));
    }

    [Theory]
    [InlineData("B", false)]
    [InlineData("D", true)]
    public void ADelayAfterTheHorizonIsNoted(string point, bool isNoted)
    {
        _files.Write("net", Line);
        var delays = $"delays: [{{train: T#4, at: {point}, delay: 1min}}]";
        var outcome = Run($"{Saturday}steps: [{{use: delay-management, horizon: 15min, run_on: 0s, {delays}}}]");
        Assert.Equal(isNoted, outcome.Out.Contains("These delays come after the horizon", StringComparison.Ordinal));
    }

    [Fact]
    public void ADelayFollowsItsTrainThroughTtapAndThroughTheResultFolder()
    {
        _files.Write("net", Line);
        const string Works = "possessions: [{between: [B, C], from: 2025-10-04 09:00, until: 11:00}]\n";
        const string Step = "{use: delay-management, delays: [{train: T#4, at: D, delay: 7min}]}";
        var chain = Run($"{Saturday}{Works}steps: [ttap, {Step}]");
        var part = Assert.Single(Column("source-delays", "train"));
        var train = new NetworkFolderFormat().Read(_files["out"]).Plan.Trains.Single(train => train.Id == part);
        Assert.Equal(["C", "D"], train.Calls.Select(call => call.Point.Value));
        Assert.Equal("T#4@2025-10-04", train.Original?.Value);
        Assert.Equal(30 * 7, chain.Figure("passenger_delay_min"));

        Directory.Move(_files["out"], _files["adjusted"]);
        Assert.Equal(30 * 7, Run($"network: adjusted\nsteps: [{Step}]").Figure("passenger_delay_min"));
    }

    [Theory]
    [InlineData("9:00", "300")]
    [InlineData("12:00", "180")]
    public void ASpeedRestrictionCountsOnlyWhileItIsInForce(string from, string delayAtC)
    {
        var train = Tiny.Train("T IC: A 0, B 10-11, C 20");
        var calls = train.Calls.SetItem(2, train.Calls[2] with { MinRun = Duration.Minutes(7) });
        _files.Write("net", Line with { Trains = [train with { Calls = calls }] });
        const string Works = "possessions: [{between: [B, C], extra_time: 2min, from: 2025-10-04 09:00, until: 11:00}]\n";
        Run($"{Saturday}{Works}steps: [{{use: delay-management, from: {from}, delays: [{{train: T, at: B, delay: 5min}}]}}]");
        Assert.Equal(["", "300", delayAtC], Column("disposition", "arrival_delay_s")[..3]);
    }

    [Theory]
    [InlineData("between: [B, C]", 3, 0)]
    [InlineData("between: [B, C]", 12, 1)]
    [InlineData("at: C, open_platforms: 0", 12, 1)]
    public void ALateTrainThatMeetsAClosureIsNamed(string place, int minutes, int expected)
    {
        _files.Write("net", Line);
        var works = $"possessions: [{{{place}, from: 2025-10-04 09:30, until: 09:55}}]\n";
        var outcome = Run($"{Saturday}{works}steps: [{{use: delay-management, delays: [{{train: T#4, at: B, delay: {minutes}min}}]}}]");
        Assert.Equal(expected, outcome.Figure("trains_meeting_closures"));
        Assert.Equal(expected > 0, outcome.Out.Contains("late trains meet a closure. They are T#4@2025-10-04", StringComparison.Ordinal));
        Assert.Equal(expected > 0, File.Exists(_files["out/works-met.csv"]));
    }

    [Fact]
    public void AHorizonAcrossAChangeOfClocksHasItsHoursThatPass()
    {
        _files.Write("net", Line);
        const string Network = "network: {path: net, days: 2025-10-26, timezone: Europe/Amsterdam, service: 0:00-24:00}\n";
        Run($"{Network}steps: [{{use: delay-management, from: 1:00, run_on: 0s, {Unhindered}}}]");
        var starts = Column("disposition", "planned_departure").Where(time => time.EndsWith(":00", StringComparison.Ordinal));
        Assert.Equal(["01:00", "02:00", "02:00", "03:00"], starts.Select(time => time[^5..]));
    }

    private Outcome Run(string scenario) => _files.Run(scenario, [.. Unhurried.Flags, "--json"]).Expect(0);

    private string[] Column(string table, string name)
    {
        var rows = Array.ConvertAll(File.ReadAllLines(_files[$"out/{table}.csv"]), line => line.Split(','));
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }
}
