using Railtakt.Periodic;

namespace Railtakt.Tests;

/// <summary>A status or a bound claims no more than is proven.</summary>
public sealed class ClaimTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheTracksOfFpespDoNotMakeATimetableBeyondRepair()
    {
        var plan = Tiny.Plan("T: A 0, B 8-9, C 15", "U: A 25, ~B 33, C 39").WithPlatforms("B", 1);
        _files.Write("net", plan.WithPoint("B", point => point with { Columns = new([new("tracks", "1")]) }));
        var chained = Run("fpesp", "{ use: robust, goal: least-budget }");
        var fromDisk = _files.Railtakt(
            "run", _files["s.yaml"], "--json", "--out", _files["again"],
            "--set", "network=out", "--set", "steps=[{ use: robust, goal: least-budget }]");
        Assert.Equal("optimal", (string?)chained.Json["steps"]?[1]?["status"]);
        Assert.Equal(fromDisk.Figure("recovery_min"), chained.Figure("recovery_min"), 3);
    }

    // Each feeder is 2 minutes late at B. Z waits 2 for both, where a linear rule adds the two waits up.
    [Theory]
    [InlineData(1, "optimal", 4, 4)]
    [InlineData(2, "feasible", 8, 6)]
    public void TheLeastLinearBudgetIsOptimalOnlyIfNoRepairNeedsLess(int alpha, string status, double minutes, double bound)
    {
        var plan = Tiny.Plan("X feeder: A 0, B 10", "Y feeder: D 0, B 10", "Z: B 14, C 20");
        _files.Write("net", plan
            .Wishing(ActivityKind.Transfer, new("X", 1, true), new("Z", 0, false), 4, 9)
            .Wishing(ActivityKind.Transfer, new("Y", 1, true), new("Z", 0, false), 4, 9));
        var summary = Run($"{{ use: robust, goal: least-budget, alpha: {alpha}, disturbances: {{ types: feeder, runs: 2min }} }}").Json;
        Assert.Equal((status, minutes, bound), ((string?)summary["status"], (double?)summary["objective"], (double?)summary["bound"]));
    }

    [Theory]
    [InlineData("0%", 180)]
    [InlineData("40%", 120)]
    public void TheResolverTakesFromARunOnlyWhatIsRecoverable(string recoverable, int seconds)
    {
        _files.Write("net", Tiny.Plan("T: A 10, B 13")
            .Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 10, 10)
            .Wishing(ActivityKind.FixedTime, null, new("T", 1, true), 12, 12));
        _files.Run($"network: net\nrules: {{ recoverable: {recoverable} }}\nsteps: [resolve-conflicts]").Expect(0);
        var train = new Railtakt.Formats.NetworkFolder.NetworkFolderFormat().Read(_files["out"]).Plan.Trains[0];
        Assert.Equal(seconds, train.RunAfter(0).Seconds);
    }

    [Fact]
    public void ARareDirectTrainTakesNoOptionAway()
    {
        string[] trains = [.. Enumerable.Range(0, 4).SelectMany(run => new[] { $"F{run}: A 0, B 8", $"G{run}: B 0, C 9" })];
        _files.Write("net", Tiny.Plan(trains).Carrying("A-C 10"));
        var without = Run("spot").Figure("perceived_min");
        Directory.Delete(_files["net"], recursive: true);
        _files.Write("net", Tiny.Plan([.. trains, "D: A 0, B 8-9, C 18"]).Carrying("A-C 10"));
        Assert.InRange(Run("spot").Figure("perceived_min"), 18, without);
    }

    [Fact]
    public void WhereAnAddedTrainHidesBetterWaysANoteSaysSo()
    {
        string[] trains = ["Slow: A 0, C 45", "F1: A 0, B 10", "G1: B 0, C 9", "F2: A 0, B 10", "G2: B 0, C 9"];
        _files.Write("net", Tiny.Plan(trains).Carrying("A-C 10"));
        var without = Run("spot").Figure("perceived_min");
        Directory.Delete(_files["net"], recursive: true);
        _files.Write("net", Tiny.Plan([.. trains, "Quick: A 0, C 20"]).Carrying("A-C 10"));
        var outcome = Run("spot");
        Assert.True(outcome.Figure("perceived_min") > without);
        Assert.Contains("Those departures could serve some better: A to C by 18 min", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void AProofOnRoundedInputsSaysSo()
    {
        _files.Write("net", Tiny.Plan("T: A 0, B 3.5").Wishing(ActivityKind.FixedTime, null, new("T", 0, false), 1, 1));
        var outcome = _files.Run("network: net\nsteps: [{ use: pesp, time_step: 2min }]").Expect(1);
        Assert.Contains("That is proven for the inputs as rounded to steps of 2min", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDaysSavingIsStatedAgainstTheWaitingRuleToo()
    {
        // The rule holds U for 2 minutes, which costs its 500 passengers more than it saves the one who changes.
        _files.Write("net", Tiny.Plan("T: A 0, B 10", "U: B 13, C 20").Carrying("A-C 1", "B-C 500"));
        var day = Run("{ use: delay-management, horizon: 2h, delays: [{ train: T, at: B, delay: 2min }] }");
        Assert.Equal(0, day.Figure("saving_percent"));
        Assert.Equal(100 * (1 - (60.0 / 1002)), day.Figure("rule_saving_percent"), 3);
    }

    private Outcome Run(params string[] steps) =>
        _files.Run($"network: net\nsteps: [{string.Join(", ", steps)}]", ["--json", .. Unhurried.WorkOf(seconds: 2)]).Expect(0);
}
