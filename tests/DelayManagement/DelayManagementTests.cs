using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Day;

namespace Railtakt.Tests.DelayManagement;

public sealed class DelayManagementTests : IDisposable
{
    private const string Scenario = "network: net\nsteps: [{ use: delay-management, horizon: 1h, delays: today.csv }]";

    private static readonly Plan Junction = Tiny.Plan("F: A 0, B 10", "T: B 14, C 24");

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(100, "B | T#1 | F#1 | held | 240", 440)]
    [InlineData(200, "B | T#1 | F#1 | dropped | 240", 600)]
    public void ATrainWaitsOnlyIfThatSavesPassengersTime(int aboard, string decision, double minutes)
    {
        var result = Manage(Junction.Carrying("A-C 10", $"B-C {aboard}"));
        Assert.Equal([decision], result.Rows("decisions", "point", "train", "feeder", "decision", "wait_s"));
        Assert.Equal((Status.Optimal, minutes), (result.Status, result.Objective));
        Assert.Equal((600, 600, 40 + (4 * aboard)), (result.Figure("never_wait_min"), result.Figure("waiting_rule_min"), result.Figure("always_wait_min")));
    }

    [Fact]
    public void PassengersTakeAnotherRouteWhereThatIsQuickerThanTheNextTrain()
    {
        var result = Manage(Tiny.Plan("F: A 0, B 10", "T: B 14, C 24", "U: B 19, D 22", "W: D 26, C 30").Carrying("A-C 10", "B-C 200"));
        Assert.Equal(["A | C | 6 | F#1, U#1, W#1"], result.Rows("passenger-delays", "origin", "destination", "delay_min", "trains"));
    }

    [Fact]
    public void TheLeastTransferIsThatOfAnEarlierSpotUnlessItIsGiven()
    {
        var plan = Junction.Carrying("A-C 10", "B-C 100") with { Perception = Perception.Usual with { MinTransfer = Duration.Minutes(2) } };
        Assert.Equal(["180"], Manage(plan).Rows("decisions", "wait_s"));
        Assert.Equal(["120"], Manage(plan, new() { MinTransfer = Duration.Minutes(1) }).Rows("decisions", "wait_s"));
    }

    [Fact]
    public void StoppedAtOnceItNeverWaitsAndClaimsNoBound()
    {
        var (reports, options) = (new List<StepProgress>(), new DelayManagementOptions { Delays = [new() { Train = "F", At = "B", Delay = Duration.Minutes(5) }] });
        var result = new DelayManagementStep(options).Run(Junction.Carrying("A-C 10"), new(Adjusting.Backend("cp-sat")) { Stop = new(canceled: true), Report = reports.Add });
        Assert.Equal([new(600, null)], reports);
        Assert.Equal((Status.Feasible, 0), (result.Status, result.Figure("saving_percent")));
        Assert.Equal("There was no time to optimise, only for \"never wait\". Raise the time limit.", result.Notes[0]);
    }

    [Fact]
    public void ThoseWhoMissTheLastTrainAreCounted()
    {
        var result = Manage(Junction.Carrying("A-C 10", "B-C 1000"), new() { RunOn = Duration.Zero });
        Assert.Equal((10, 1200, 1010), (result.Figure("stranded"), result.Objective, result.Figure("passengers")));
        Assert.Equal(100 * 1000 / 1010.0, result.Figure("passenger_punctuality_percent"), tolerance: 1e-9);
    }

    [Fact]
    public void ADelayPassesThroughATurnaround() => Assert.Contains(
        "T#1 | B | 0:20:00",
        Manage(Tiny.Plan("F: A 0, B 10", "T: B 16, A 26").Turning("F", "T").Carrying("B-A 1")).Rows("disposition", "train", "point", "departure"));

    [Fact]
    public void DrawsFollowTheSeedAndTheirRange()
    {
        var options = new DayOptions { Horizon = Duration.Hours(24), Draw = new() { MaxDelay = Duration.Minutes(15) } };
        var plan = Junction with { Period = Duration.Minutes(1) };
        var delays = new RollOut(plan, options, Duration.Zero, seed: 1).Day.SourceDelays;
        Assert.InRange(delays.Count, 240, 340);
        Assert.All(delays, delay => Assert.True(delay is { Key.IsArrival: true, Value.Seconds: >= 60 and <= 900 }));
        Assert.Equal(delays, new RollOut(plan, options, Duration.Zero, seed: 1).Day.SourceDelays);
        Assert.NotEqual(delays.Keys.ToHashSet(), [.. new RollOut(plan, options, Duration.Zero, seed: 2).Day.SourceDelays.Keys]);
    }

    [Fact]
    public void TheDrawnDelaysCanBeReadBackAsATable()
    {
        _files.Write("net", Junction.Carrying("A-C 10", "B-C 100"));
        var drawn = _files.Run("network: net\nsteps: [{ use: delay-management, draw: { probability: 50% } }]", "--json").Expect(0);
        _files.Write("today.csv", _files.Read("out/source-delays.csv"));
        Assert.True(drawn.Figure("passenger_delay_min") > 0);
        Assert.Equal(drawn.Figure("passenger_delay_min"), _files.Run("network: net\nsteps: [{ use: delay-management, delays: today.csv }]", "--json", "--seed", "5").Figure("passenger_delay_min"));
    }

    [Theory]
    [InlineData("Train;At;Delay\nF;B;5min\nG;B;1min", "today.csv:3: no train \"G\". Did you mean \"F\"?")]
    [InlineData("train,at,delay\nF,C,5min", "today.csv:2: F does not call at C. It calls at A, B.")]
    [InlineData("train,at,delay,run\nF,B,5min,9", "today.csv:2: F has no run 9 within the horizon. Name an earlier run, or lengthen the horizon.")]
    [InlineData("train,at,delay\nF,B,5", "today.csv:2: delay cannot be \"5\". Write whole seconds with a unit, such as 90s, 3min or 1h.")]
    [InlineData("train,delay\nF,5min", "today.csv:1: there is no column \"at\". Add it to the header.")]
    public void AFaultyDelayIsNamedWithItsLine(string table, string message)
    {
        _files.Write("net", Junction.Carrying("A-C 10"));
        _files.Write("today.csv", table);
        Assert.Equal(message, _files.Run(Scenario).Expect(2).ErrorLines[^1]);
    }

    [Fact]
    public void AScriptReplacesTheWaitingRule()
    {
        _files.Write("net", Junction.Carrying("A-C 10", "B-C 100"));
        _files.Write("today.csv", "train,at,delay\nF,B,5min");
        _files.Write("rule.csx", "class Share : IWaitingRule { public bool Waits(EndangeredConnection at) => (at.Changing, at.Aboard, at.Delay.Seconds) == (10, 110, 240); }");
        Assert.Equal(440, _files.Run(Scenario, "--json", "--set", "steps.0.waiting_rule.file=rule.csx").Expect(0).Figure("waiting_rule_min"));
    }

    private static StepResult Manage(Plan plan, DelayManagementOptions? options = null) =>
        new DelayManagementStep((options ?? new()) with { Horizon = Duration.Hours(1), Delays = [new() { Train = "F", At = "B", Delay = Duration.Minutes(5) }] }).On(plan);
}
