using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests;

/// <summary>The built program on whole networks. Speed is the benchmarks' concern, so no search here is ended by the clock.</summary>
public sealed class RealNetworkTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheShippedNetworkIsConflictFree() =>
        Assert.EndsWith("no conflicts.", Programs.Run(Programs.Railtakt, ["check", Repository.PathOf("scenarios/north-holland")]).Expect(0).Out.Trim(), StringComparison.Ordinal);

    // These end with a proof, so they can run by the clock and on several threads, as a user's do.
    [Theory]
    [InlineData("case-3", "")]
    [InlineData("case-3", "steps.0={ use: ttap, short_turning: fixed, turnarounds: mixed, pair_turnarounds: after }")]
    public void TheOutsideCheckerAcceptsAProvenDutchResultAndAgreesOnItsFigures(string name, string option) =>
        Assert.Equal("optimal", (string?)Judged(name, option, ["--time-limit", Unhurried.Limit, "--threads", "2"]).Json["status"]);

    [Theory]
    [InlineData("case-1", "")]
    [InlineData("case-2", "")]
    [InlineData("single-track", "")]
    [InlineData("case-1", "steps.0.aggregation=[merge-through-events, remove-points, drop-headways]")]
    [InlineData("leiden", "")]
    [InlineData("delft", "")]
    [InlineData("case-2", "steps.0.turnarounds=mixed")]
    public void TheOutsideCheckerAcceptsAnUnfinishedDutchResultAndAgreesOnItsFigures(string name, string option) =>
        Assert.True((bool?)Judged(name, option, Unhurried.WorkOf(seconds: 3)).Json["repeatable"]);

    [Theory]
    [InlineData("{ use: pesp, from_given_times: no, method: search, time_limit: 8s }")]
    [InlineData("{ use: spot, time_limit: 3s }, { use: pot, time_limit: 24s, max_iterations: 2, feedback_rounds: 0, structures: [{ max_shift: 10min }] }")]
    public void TheOutsideCheckerAcceptsADutchTimetableMadeFromScratch(string steps)
    {
        var result = _files.Run($"network: '{Repository.Shared("data/netherlands/weekday")}'\nsteps: [{steps}]", ["--json", .. Unhurried.Flags]).Expect(0);
        Assert.Equal(result.Figure("trains"), (double?)Programs.CheckIndependently("check_network.py", _files["out"]).Json["trains"]);
    }

    [Fact]
    public void SwissTrainsTurnAtBothEndsOfTheClosure()
    {
        Run(Repository.Shared("data/netzgrafik/olten-aarau.yaml"), Unhurried.WorkOf(seconds: 3));
        var plan = new NetworkFolderFormat().Read(_files["out"]).Plan;
        var turningPoints = plan.Turnarounds.Select(turnaround => plan.Trains.Single(train => train.Id == turnaround.Arriving).Calls[^1].Point.Value).ToHashSet();
        Assert.Superset(new HashSet<string> { "Olten", "Aarau" }, turningPoints);
        Assert.Equal(Duration.Hours(2), plan.Period);
    }

    private Outcome Judged(string name, string option, string[] flags)
    {
        var scenario = Repository.Shared($"data/netherlands/{name}.yaml");
        var ours = Run(scenario, option.Length == 0 ? flags : ["--set", option, .. flags]);
        var theirs = Programs.CheckIndependently("check_network.py", _files["out"], scenario).Json;
        Assert.True(option.Contains("mixed", StringComparison.Ordinal) || (int?)theirs["missing_turnarounds"] == 0);
        Assert.Equal((double?)theirs["delay_s"], ours.Figure("delay_s"));
        Assert.Equal((double?)theirs["lost_train_km"] ?? 0, ours.Figure("lost_train_km"), tolerance: 0.11);
        return ours;
    }

    private Outcome Run(string scenario, string[] flags) => Programs.Run(Programs.Railtakt, ["run", scenario, "--out", _files["out"], "--json", .. flags]).Expect(0);
}
