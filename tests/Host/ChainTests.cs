using Railtakt.Formats.NetworkFolder;

namespace Railtakt.Tests.Host;

/// <summary>What the host does between one step and the next.</summary>
public sealed class ChainTests : IDisposable
{
    private const string Closure = "network: net\npossessions: [between: [B, C]]\n";

    private readonly Workspace _files = new();

    public ChainTests() => _files.Write("net", Tiny.Plan("T: A 0, B 5-6, C 10-11, D 15", "U: A 1, B 6"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void PossessionsBeginAtTheStepThatAdjustsAndTheDesignIsKeptBesideTheResult()
    {
        _files.Run(Closure + "steps: [pesp, stability, ttap]").Expect(0);
        Assert.Equal("train,line,type,lane,original\nT.1,,,slow,T\nT.2,,,slow,T\nU,,,slow,U\n", _files.Read("out/trains.csv"));
        Assert.Equal("2 trains every 1h on 4 points: no conflicts.\n", _files.Railtakt("check", _files["out/after-pesp"]).Expect(0).Out);
        Assert.Equal(["after-pesp"], Directory.GetDirectories(_files["out"]).Select(Path.GetFileName));
    }

    [Fact]
    public void WithoutSuchAStepTheyAreInForceFromTheStart() => Assert.Contains("which is closed", _files.Run(Closure + "steps: [pesp]").Expect(1).Out, StringComparison.Ordinal);

    [Fact]
    public void AnEditSeesThemBetweenStepsThatDoNot() =>
        Assert.Equal(0, _files.Run(Closure + "steps: [pesp, { script: 'Plan with { Possessions = Plan.Possessions.RemoveAt(0) }' }, ttap]", "--json").Expect(0).Figure("short_turned"));

    [Fact]
    public void ATrainMovedToBeforeZeroIsWrittenAPeriodLater()
    {
        _files.Run("network: net\nsteps: [{ script: 'Plan.ChangeTrains(train => train.Id == \"T\" ? train.Shifted(Duration.Minutes(-10)) : train)' }, ttap]").Expect(0);
        Assert.Contains("T,A,,0:50:00", _files.Read("out/timetable.csv"), StringComparison.Ordinal);
        _files.Railtakt("check", _files["out"]).Expect(0);
    }

    [Fact]
    public void AdjustingAResultSaysThatItsPossessionsAreNotInForce()
    {
        const string Note = "only if this scenario lists them too";
        Assert.DoesNotContain(Note, _files.Run(Closure + "steps: [ttap, ttap]").Expect(0).Out, StringComparison.Ordinal);
        Assert.Contains(Note, _files.Railtakt("run", _files.Write("again.yaml", "network: out\nsteps: [ttap]"), "--out", _files["again"]).Expect(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void EachTrainOfAMorningTimetableIsDesignedIntoItsOwnHour()
    {
        _files.Write("morning", Tiny.Plan("T: A 425, B 435", "U: A 486, B 496"));
        _files.Run("network: morning\nsteps: [pesp]").Expect(0);
        Assert.Equal([7, 8], new NetworkFolderFormat().Read(_files["out"]).Plan.Trains.Select(train => train.Calls[0].Departure.Seconds / 3600));
    }

    [Theory]
    [InlineData(Timing.Given, 1)]
    [InlineData(Timing.Ideal, 0)]
    public void AStoredIdealTimetableKeepsNoConflicts(Timing timing, int kept)
    {
        _files.Write("stored", Tiny.Plan("T: A 0, B 10", "U: A 1, B 11") with { Timing = timing });
        Assert.Equal(timing == Timing.Ideal, _files.Read("stored/settings.csv").EndsWith("\nideal,yes\n", StringComparison.Ordinal));
        Assert.Equal(kept, (int?)_files.Run("network: stored\nsteps: [ttap]", "--json").Expect(0).Json["kept_conflicts"]);
    }

    [Fact]
    public void OnceItsConflictsAreMendedItIsLikeAnyOther() =>
        Assert.Equal(Timing.Given, new NetworkFolderFormat().Read(_files.Write("stored", Tiny.Plan("T: A 0, B 10", "U: A 5, B 15") with { Timing = Timing.Ideal })).Plan.Timing);

    [Fact]
    public void OnlyWhatLiesInACorridorIsLeftOfThem()
    {
        _files.Run("network: net\npossessions: [between: [B, D]]\nsteps: [{ use: fpesp, corridor: [A, C], feedback_rounds: 0, polish: no }, ttap]").Expect(0);
        Assert.Contains("B - C closed", _files.Read("out/changes.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void AStepSaysWhatItMakesLapse() => Assert.Contains(
        "The guarantee and recovery rule of an earlier step", _files.Run(Closure + "steps: [{ use: robust, max_orders: 0 }, ttap]").Expect(0).Out, StringComparison.Ordinal);

    [Fact]
    public void AnAnalysisThatKeepsConflictsDoesNotHideWhichTrainWasCut()
    {
        _files.Run(Closure + "steps: [stability, ttap]").Expect(0);
        Assert.Contains("T.2,,,slow,T\n", _files.Read("out/trains.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("stability")]
    [InlineData("stability, ttap")]
    public void AResultWithKeptConflictsCanBeTakenFurther(string steps)
    {
        _files.Run(Closure + "steps: [ttap]").Expect(0);
        var again = _files.Railtakt("run", _files.Write("again.yaml", $"network: out\nsteps: [{steps}]"), "--out", _files["again"], "--json").Expect(0);
        Assert.Equal(1, (int?)again.Json["kept_conflicts"]);
        Assert.Equal(_files.Read("out/timetable.csv"), _files.Read("again/timetable.csv"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("check")]
    public void WhatALaterStepLacksIsToldAtItsLineBeforeAnythingRuns(string verb) => Assert.StartsWith(
        "s.yaml:5: delay-management needs passengers",
        Assert.Single(_files.Railtakt(verb, _files.Write("s.yaml", Closure + "steps:\n  - ttap\n  - delay-management")).Expect(2).ErrorLines), StringComparison.Ordinal);

    [Fact]
    public void WhatAScriptLeavesLackingIsToldAtTheStepsLine() => Assert.Contains(
        "s.yaml:4: spot needs passengers", _files.Run("network: net\nsteps:\n  - script: Plan\n  - spot").Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void TheRunsSolverGivesWayWhereItCannotTakeAStepsModelAndTheStepsOwnDoesNot()
    {
        var summary = _files.Run("network: net\nsolver: cp-sat\nsteps: [pesp, { use: robust, max_orders: 0 }]", "--json").Expect(0).Json;
        Assert.Equal("cp-sat highs", string.Join(' ', summary["steps"]?.AsArray().Select(step => step?["solver"]) ?? []));
        Assert.Contains("so it uses highs", $"{summary["notes"]}", StringComparison.Ordinal);
        Assert.StartsWith("s.yaml:2: robust has continuous variables", _files.Run("network: net\nsteps: [{ use: robust, solver: cp-sat }]").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AStepsTableCannotReplaceTheTimetable()
    {
        _files.Write("step.csx", """class Own : IStep { public StepResult Run(Plan plan, StepContext context) => new(Status.Optimal, plan) { Tables = [new("timetable", ["a"], [["b"]])] }; }""");
        _files.Run("network: net\nrules: { headway: 1min }\nsteps: [file: step.csx]").Expect(0);
        Assert.Equal((_files.Read("net/timetable.csv"), "a\nb\n"), (_files.Read("out/timetable.csv"), _files.Read("out/timetable-table.csv")));
    }

    [Fact]
    public void HowPassengersWeighAJourneyOutlastsTheRun()
    {
        _files.Write("net/demand.csv", "origin,destination,passengers\nA,D,10\n");
        var first = _files.Run("network: net\nsteps: [{ use: spot, adaption_weight: 1.5 }]", "--json").Expect(0);
        var again = _files.Railtakt("run", _files.Write("again.yaml", "network: out\nsteps: [spot]"), "--out", _files["again"], "--json").Expect(0);
        Assert.Equal((15 + (1.5 * 30), 15 + (1.5 * 30)), (first.Figure("perceived_min"), again.Figure("perceived_min")));
    }

    [Fact]
    public void AStepThatFailsDoesNotCostTheEarlierOnesTimetable()
    {
        var outcome = _files.Run(Closure + "operating_rules: { use: must-run, train: T }\npoints: { B: { turn: no }, C: { turn: no } }\nsteps: [pesp, ttap]", "--json").Expect(1);
        Assert.Equal("infeasible", (string?)outcome.Json["status"]);
        Assert.False(File.Exists(_files["out/timetable.csv"]));
        _files.Railtakt("check", _files["out/after-pesp"]).Expect(0);
    }

    [Fact]
    public void AnotherRunReplacesAnEarlierStepsFolderAndKeepsWhatWasAddedToIt()
    {
        _files.Run(Closure + "steps: [pesp, ttap]").Expect(0);
        _files.Write("out/after-pesp/mine.txt", "keep");
        Assert.Contains("would replace the input", _files.Run("network: out/after-pesp\nsteps: [ttap]").Expect(2).Error, StringComparison.Ordinal);

        _files.Run(Closure + "steps: [ttap]").Expect(0);
        Assert.Equal([_files["out/after-pesp/mine.txt"]], Directory.GetFiles(_files["out/after-pesp"]));
    }

    [Fact]
    public void AfterCtrlCTheLastTimetableSaysThatItIsNotAdjusted()
    {
        var scenario = _files.Write("s.yaml", $"{Closure}{ClaimSuccess.Plugin}time_limit: 10min\nsteps: [pesp, work-until-stopped, ttap]");
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Sends a POSIX signal.");
        using var process = Programs.Start(Programs.Railtakt, ["run", scenario, "--out", _files["out"]]);
        while (process.StandardError.ReadLine() is { } line && !line.Contains("work-until-stopped (2 of 3): best 5", StringComparison.Ordinal))
        {
        }

        Programs.Run("sh", ["-c", $"kill {process.Id}"]);
        Assert.Contains("not yet adjusted to the possessions", Programs.Finish(process).Expect(130).Out, StringComparison.Ordinal);
        Assert.Contains("Engineering work that it does not allow for", _files.Read("out/report.html"), StringComparison.Ordinal);
    }
}
