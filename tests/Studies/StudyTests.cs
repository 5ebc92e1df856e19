using System.Diagnostics;

namespace Railtakt.Tests.Studies;

public sealed class StudyTests : IDisposable
{
    private const string Grid = "scenario: s.yaml\ngrid: { steps.0.max_delay: [1min, 10min] }\n";

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void ListGridAndSeedsMultiplyIntoOneRankedTable()
    {
        _bench.Study(Grid + "variants: [{ name: open, set: { possessions: [] } }, { name: '=narrow <b>' }]\nseeds: [1, 2]\nrank_by: [cancelled, -delay_s]").Expect(0);
        Assert.Equal(
            ["1 | '=narrow <b>, max_delay 10min | 1 | 0 | 180", "2 | '=narrow <b>, max_delay 10min | 2 | 0 | 180", "3 | open, max_delay 1min | 1 | 0 | 0"],
            _bench.Rows("comparison", "rank", "variant", "seed", "cancelled", "delay_s")[..3]);
        Assert.Equal(8, _bench.Rows("comparison", "run").Count(run => File.Exists(_bench.Files[$"out/{run}/report.html"])));
        Assert.Equal(4, _bench.Rows("over-seeds", "variant").Length);
        Assert.Contains("=narrow &lt;b&gt;, max_delay 10min</a>", _bench.Files.Read("out/report.html"), StringComparison.Ordinal);
        Assert.Contains("<circle", _bench.Files.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void OnlyWhatHasChangedRunsAgain()
    {
        _bench.Files.Write("weight.csx", "1");
        const string Study = "scenario: s.yaml\nvariants: [{ name: plain }, { name: scripted, set: { steps.0.delay_weight.file: weight.csx } }]";
        Assert.StartsWith("2 runs, of which 2", _bench.Study(Study).Expect(0).Error, StringComparison.Ordinal);
        File.AppendAllText(_bench.Files["s.yaml"], "# A comment changes nothing.\n");
        Assert.StartsWith("2 runs, of which 0", _bench.Study(Study.Replace("plain", "renamed", StringComparison.Ordinal)).Expect(0).Error, StringComparison.Ordinal);
        _bench.Files.Write("weight.csx", "2");
        Assert.StartsWith("2 runs, of which 1", _bench.Study(Study).Expect(0).Error, StringComparison.Ordinal);
        Assert.Equal(["plain | 180", "scripted | 360"], _bench.Rows("comparison", "variant", "objective"));
        File.AppendAllText(_bench.Files["net/points.csv"], "Z\n");
        Assert.Contains("2 runs are unfinished", _bench.Study(Study, "--merge").Expect(1).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ARunThatReadOtherFilesThanItsKeySaysIsDoneAgain()
    {
        _bench.Study("scenario: s.yaml").Expect(0);
        var (run, timetable) = (_bench.Files[$"out/{_bench.Rows("comparison", "run")[0]}"], _bench.Files.Read("net/timetable.csv"));
        _bench.Files.Write("net/timetable.csv", timetable.Replace("0:08:00", "0:09:00", StringComparison.Ordinal));
        _bench.Files.Railtakt("run", _bench.Files["s.yaml"], "--out", run).Expect(0);
        _bench.Files.Write("net/timetable.csv", timetable);
        Assert.StartsWith("1 runs, of which 1", _bench.Study("scenario: s.yaml").Expect(0).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ACrashAndAHangCostOnlyTheirOwnVariants()
    {
        const string Works = "scenario: s.yaml\ntime_limit: 5min\nvariants:\n  - { name: works }\n";
        _bench.Study(Works + "  - { name: crashes, set: { steps.0.script: 'Environment.Exit(70); return Plan;' } }").Expect(1);
        Assert.Equal(["works | optimal | ", "crashes | unfinished | it ended with status 70"], _bench.Rows("comparison", "variant", "status", "note"));

        // What works is finished by now, so it need not be quicker than the time-out.
        _bench.Study(Works + "  - { name: hangs, set: { steps.0.script: 'System.Threading.Thread.Sleep(-1); return Plan;' } }\nexecutor: { time_out: 1s }").Expect(1);
        Assert.Equal(["works | optimal | ", "hangs | unfinished | it was ended after 1 s"], _bench.Rows("comparison", "variant", "status", "note"));
    }

    [Fact]
    public void AKilledStudyResumes()
    {
        const string Study = "scenario: s.yaml\nseeds: [1, 2, 3]\nthreads: 1";
        using (var study = _bench.Start(Study))
        {
            StudyBench.ReadUntil(study, "1/3");
            study.Kill(entireProcessTree: true);
            study.WaitForExit();
        }

        Assert.Matches("^3 runs, of which [12] are", _bench.Study(Study).Expect(0).Error);
        Assert.Equal(["180", "180", "180"], _bench.Rows("comparison", "objective"));
    }

    [Fact]
    public void CtrlCEndsTheRunsAndWritesWhatIsFinished()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Sends a POSIX signal.");
        using var study = _bench.Start("scenario: s.yaml\nthreads: 1\nvariants: [{ name: works }, { name: hangs, set: { steps.0.script: 'System.Threading.Thread.Sleep(-1); return Plan;' } }]");
        StudyBench.ReadUntil(study, "1/2");
        Process.Start("sh", ["-c", $"kill -TERM {study.Id}"]).WaitForExit();
        study.WaitForExit();
        Assert.Equal(130, study.ExitCode);
        Assert.Equal(["works | optimal", "hangs | unfinished"], _bench.Rows("comparison", "variant", "status"));
    }

    [Fact]
    public void ShardsAndAMergeGiveTheTableOfOneRun()
    {
        _bench.Study(Grid, "--out", _bench.Files["whole"]).Expect(0);
        Assert.StartsWith("1 runs, of which 1", _bench.Study(Grid, "--shard", "1/2").Expect(0).Error, StringComparison.Ordinal);
        Assert.Contains("it has not run", _bench.Study(Grid, "--merge").Expect(1).Out, StringComparison.Ordinal);
        _bench.Study(Grid, "--shard", "2/2").Expect(0);
        _bench.Study(Grid, "--merge").Expect(0);
        Assert.Equal(_bench.Files.Read("whole/comparison.csv"), _bench.Files.Read("out/comparison.csv"));
    }

    [Fact]
    public void ScriptsYieldTheVariantsAndRunThem()
    {
        _bench.Files.Write("source.csx", "class Each : IVariantSource { public IEnumerable<Variant> Variants(Plan plan) => plan.Trains.Select(train => new Variant($\"{train.Id}\", $\"operating_rules={{ use: must-run, train: {train.Id} }}\")); }");
        _bench.Files.Write("executor.csx", "class Idle : IExecutor { public void Run(Batch batch, System.Threading.CancellationToken stop) { foreach (var job in batch.Jobs) batch.Ended(job, \"nobody ran it\"); } }");
        _bench.Study("scenario: s.yaml\nsource: { file: source.csx }\nexecutor: { file: executor.csx }").Expect(1);
        Assert.Equal(["T | nobody ran it", "U | nobody ran it"], _bench.Rows("comparison", "variant", "note"));
    }

    [Theory]
    [InlineData("grid:\n  steps.0.max_delay:\n    - 5min\n    - soon", "study.yaml:5: in \"max_delay soon\", max_delay cannot be \"soon\"")]
    [InlineData("variants: [{ name: a }, { name: a }]", "study.yaml: two variants are called \"a\"")]
    [InlineData("variants: [{ name: a, set: { period: 1h } }]\ngrid: { period: [2h] }", "study.yaml:2: the variant \"a\" sets period, which the grid would override")]
    [InlineData("variants: [{ name: a, set: { steps.0.gap: 1% } }]\ngrid: { steps.0: [ttap] }", "study.yaml:2: the variant \"a\" sets steps.0.gap, which the grid would override")]
    [InlineData("varients: []", "study.yaml:2: study has no key \"varients\". Did you mean \"variants\"?")]
    [InlineData("shard: 3/2", "study.yaml:2: shard cannot be \"3/2\"")]
    [InlineData("executor: { use: slurm, arguments: [--wrap=ls] }", "study.yaml:2: \"--wrap=ls\" is not passed on to sbatch")]
    [InlineData("windows: [{ name: May }]\nworks: [{ name: a, possessions: { at: X, open_platforms: 0 } }]", "study.yaml:3: in \"a\", no point \"X\"")]
    [InlineData("windows: [{ name: May }]\nworks: [{ name: a, possessions: { between: [A, B] }, windows: Mai }]", "study.yaml:3: no window \"Mai\". Did you mean \"May\"?")]
    [InlineData("windows: [{ name: May, most_works: 0 }]\nworks: [{ name: a, possessions: { between: [A, B] } }]", "study.yaml: no way was found to give every work a window")]
    public void AMistakeIsNamedBeforeAnythingRuns(string keys, string message)
    {
        Assert.StartsWith(message, _bench.Files.Railtakt("study", _bench.Files.Write("study.yaml", $"scenario: s.yaml\n{keys}"), "--out", _bench.Files["out"]).Expect(2).Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_bench.Files["out"]));
    }

    [Fact]
    public void AFolderThatIsNoStudyIsLeftAlone()
    {
        _bench.Files.Write("net/study.json", "{}");
        Assert.Contains("is not a Railtakt study", _bench.Study(Grid, "--out", _bench.Files["net"]).Expect(2).Error, StringComparison.Ordinal);
    }
}
