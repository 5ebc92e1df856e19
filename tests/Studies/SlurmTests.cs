using System.Diagnostics;

namespace Railtakt.Tests.Studies;

/// <summary>Against the real Slurm that <c>.ci/slurm</c> starts, whose arrays have at most three tasks.</summary>
public sealed class SlurmTests : IDisposable
{
    private readonly StudyBench _bench = new();

    public SlurmTests() => Assert.SkipUnless(Environment.GetEnvironmentVariable("RAILTAKT_TEST_SLURM") is not null, "Needs the test cluster: .ci/slurm dotnet test");

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void WithATaskKilledMidwayTheTableEqualsTheLocalOne()
    {
        // The variant hangs for as long as a file is there, and says when it has begun to.
        var (trap, caught) = (_bench.Files["trap"], _bench.Files["caught"]);
        var study = $$"""
            scenario: s.yaml
            executor: { use: slurm, partition: small, memory: 1G, time: 5min, concurrency: 2, poll: 1s }
            variants:
              - name: "$(touch {{_bench.Files["ran"]}}); `x` '"
                set: { points.A.name: "$(touch {{_bench.Files["ran"]}}) \" %j" }
              - name: killed
                set:
                  steps:
                    - script: 'if (System.IO.File.Exists("{{trap}}")) { System.IO.File.WriteAllText("{{caught}}", $"{Environment.ProcessId}"); System.Threading.Thread.Sleep(-1); } return Plan;'
                    - ttap
              - { name: third, set: { steps.0.max_delay: 1min } }
              - { name: fourth, set: { rules.crossing: 2min } }
            """;
        _bench.Study(study, "--executor", "local", "--out", _bench.Files["local"]).Expect(0);

        File.WriteAllText(trap, "");
        using var running = _bench.Start(study, "--executor", "slurm");
        Assert.True(SpinWait.SpinUntil(() => File.Exists(caught) && File.ReadAllText(caught).Length > 0, TimeSpan.FromMinutes(2)));
        File.Delete(trap);
        Process.GetProcessById(int.Parse(File.ReadAllText(caught), System.Globalization.CultureInfo.InvariantCulture)).Kill();

        var outcome = Programs.Finish(running).Expect(0);
        Assert.Matches(@"with 3 tasks(.|\n)*killed: lost \(FAILED\), and will run again(.|\n)*with 2 tasks", outcome.Error);
        Assert.Equal(_bench.Files.Read("local/comparison.csv"), _bench.Files.Read("out/comparison.csv"));
        Assert.False(File.Exists(_bench.Files["ran"]));
    }

    [Fact]
    public void CtrlCCancelsTheJobs()
    {
        using var study = _bench.Start("scenario: s.yaml\nseeds: [1, 2, 3]\nvariants: { name: hangs, set: { steps.0.script: 'System.Threading.Thread.Sleep(-1); return Plan;' } }", "--executor", "slurm");
        var job = StudyBench.ReadUntil(study, "Submitted").Split(' ')[3];
        Process.Start("sh", ["-c", $"kill -TERM {study.Id}"]).WaitForExit();
        Assert.Contains($"Cancelled Slurm job {job}.", Programs.Finish(study).Expect(130).Error, StringComparison.Ordinal);
        Assert.Empty(Programs.Run("squeue", ["--noheader", "--states=pending,running", $"--jobs={job}"]).Out);
    }

    // One task runs and one waits, and the third is in the next array.
    [Fact]
    public void AJobThatSomeoneCancelsStaysCancelled()
    {
        const string Study = """
            scenario: s.yaml
            seeds: [1, 2, 3]
            executor: { use: slurm, array_size: 2, concurrency: 1, poll: 1s }
            variants: { name: hangs, set: { steps.0.script: 'System.Threading.Thread.Sleep(-1); return Plan;' } }
            """;
        using var study = _bench.Start(Study);
        var job = StudyBench.ReadUntil(study, "with 2 tasks").Split(' ')[3];
        string[] running = ["--noheader", "--states=running", $"--jobs={job}"];
        Assert.True(SpinWait.SpinUntil(() => Programs.Run("squeue", running).Out.Length > 0, TimeSpan.FromMinutes(2)));
        Programs.Run("scancel", [job]).Expect(0);
        var told = Programs.Finish(study).Expect(1).Error;
        Assert.DoesNotMatch("will run again|Submitted", told);
        Assert.Matches(@"CANCELLED(.|\n)*CANCELLED(.|\n)*not submitted", told);
    }

    [Fact]
    public void SlurmsRefusalIsPassedOn() =>
        Assert.Contains("nvalid partition", _bench.Study("scenario: s.yaml", "--executor", "slurm", "--set", "executor.partition=none").Expect(2).Error, StringComparison.Ordinal);
}
