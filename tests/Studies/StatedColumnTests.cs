namespace Railtakt.Tests.Studies;

public sealed class StatedColumnTests : IDisposable
{
    private const string Grid = "scenario: s.yaml\ngrid: { steps.0.max_delay: [10min] }\n";

    private readonly StudyBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("rank_by:\n  - harm\n  - -delays_s", "study.yaml:5: rank_by has no column \"delays_s\". Did you mean \"delay_s\"?")]
    [InlineData("rank_by: max_delay", "study.yaml:3: rank_by has no column \"max_delay\". Did you mean \"steps.0.max_delay\"?")]
    [InlineData("rank_by: ttap.harm", "study.yaml:3: rank_by has no column \"ttap.harm\". Did you mean \"harm\"?")]
    [InlineData("rank_by: bus_hours", "study.yaml:3: rank_by has no column \"bus_hours\". Choose from steps.0.max_delay, harm, delay_s,")]
    [InlineData("plots: [[harm, canceled]]", "study.yaml:3: plots has no column \"canceled\". Did you mean \"cancelled\"?")]
    [InlineData("rank_by: [{ harm: least }]", "study.yaml:3: a column cannot be")]
    public void AColumnThatNoRunCanHaveIsRefusedBeforeAnyRun(string line, string message)
    {
        Assert.StartsWith(message, Assert.Single(Merge(Grid + line).Expect(2).ErrorLines), StringComparison.Ordinal);
        Assert.False(Directory.Exists(_bench.Files["out"]));
    }

    [Fact]
    public void TheColumnsOfAnyVariantsStepsAreKnown()
    {
        const string Columns = "rank_by: [ttap.trains, trains_removed, steps.0.max_delay, seed, -seconds]\n";
        var study = Grid + Columns + "variants: [{ name: plain }, { name: edited, set: { steps.+: { script: Plan } } }]";
        Assert.Equal(["2 runs, of which 0 are to be done."], Merge(study).Expect(1).ErrorLines);
    }

    [Fact]
    public void BesideACustomersStepItIsOnlyNoted()
    {
        _bench.Files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}steps: [count-compilers]");
        var note = Merge("scenario: s.yaml\nrank_by: roslyn").Expect(1).Error;
        Assert.StartsWith("Note: study.yaml:2: rank_by has no column \"roslyn\", unless a step", note, StringComparison.Ordinal);
    }

    [Fact]
    public void AScriptsMistakeIsToldBeforeAndAfterItsRun()
    {
        const string Script = "'Plan.RemoveTrains(train => train.Id == \"V\")'";
        const string Variant = $"{{ name: fewer, set: {{ steps.+: {{ script: {Script} }} }} }}";
        var outcome = _bench.Study($"scenario: s.yaml\nvariants:\n  - {Variant}").Expect(0);
        Assert.StartsWith("Note: study.yaml:3: no train \"V\".", _bench.Files.Relative(outcome.Error), StringComparison.Ordinal);
        Assert.Contains("An edit in a script changes nothing in: fewer.", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ARankingOfVariantsWithOtherTrainsIsQualified()
    {
        const string Fewer = "{ name: fewer, set: { steps: [script: 'Plan.RemoveTrains(train => train.Id == \"T\")', ttap] } }";
        var outcome = _bench.Study($"scenario: s.yaml\nrank_by: harm\nvariants: [{{ name: all }}, {Fewer}]").Expect(0);
        Assert.Contains("Scripts edit the trains of these variants differently.", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void AStudyAndAScenarioAreToldApart()
    {
        var study = _bench.Files.Write("study.yaml", Grid);
        Assert.EndsWith("Use railtakt study.\n", _bench.Files.Railtakt("run", study).Expect(2).Error, StringComparison.Ordinal);
        var scenario = _bench.Files["s.yaml"];
        Assert.EndsWith("Use railtakt run.\n", _bench.Files.Railtakt("study", scenario).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void MergingLeavesTheTableOfOtherRunsAlone()
    {
        _bench.Study(Grid).Expect(0);
        var table = _bench.Files.Read("out/comparison.csv");
        var outcome = Merge(Grid.Replace("10min", "9min", StringComparison.Ordinal)).Expect(1);
        Assert.Contains("Their table is left as it is", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(table, _bench.Files.Read("out/comparison.csv"));
    }

    // Merging checks everything and runs nothing.
    private Outcome Merge(string study) =>
        _bench.Files.Railtakt("study", _bench.Files.Write("study.yaml", study), "--out", _bench.Files["out"], "--merge");
}
