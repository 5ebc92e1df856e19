namespace Railtakt.Tests.Host;

public sealed class ScriptTests : IDisposable
{
    private const string Head = "network: net\npossessions: [{ at: B, open_platforms: 1 }]\n";

    private readonly Workspace _files = new();

    public ScriptTests()
    {
        _files.Write("net", Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22"));
        _files.Write("net/trains.csv", "train;type;load\nT;IC;1,5\nU;R;10\n");
    }

    public void Dispose() => _files.Dispose();

    // U waits 2 minutes at two stops, or T waits 3.
    [Theory]
    [InlineData("2", 480)]
    [InlineData("Train.Type == \"R\" ? 2 : 1", 360)]
    [InlineData("Train.Columns.Number(\"Load\")", 540)]
    [InlineData("Point.Id == \"B\" && Call.Stops && Section.Tracks == 2 ? 1 : 0", 120)]
    public void AWeightScriptSeesTheItemAndTheUsersColumns(string code, double objective) =>
        Assert.Equal(objective, (double?)_files.Run($"{Head}steps: [{{ use: ttap, delay_weight: {{ script: '{code}' }} }}]", "--json").Expect(0).Json["objective"]);

    [Fact]
    public void AnEditToALoadedFileIsNotHiddenByTheCache()
    {
        _files.Write("lib/w.csx", "#load \"factor.csx\"\nFactor()");
        foreach (var factor in new[] { 2, 3, 2 })
        {
            _files.Write("lib/factor.csx", $"double Factor() => {factor};");
            var summary = _files.Run($"{Head}steps: [{{ use: ttap, delay_weight: {{ file: lib/w.csx }} }}]", "--json").Expect(0).Json;
            Assert.Equal(240 * factor, (double?)summary["objective"]);
            Assert.NotNull(summary["inputs"]?["lib/factor.csx"]);
        }
    }

    [Fact]
    public void RoslynIsLoadedOnlyForAScriptThatIsNotCached()
    {
        var scripted = $"{{ use: ttap, delay_weight: {{ script: '1 /* {Guid.NewGuid()} */' }} }}";
        Assert.Equal([false, true, false], new[] { "ttap", scripted, scripted }.Select(step => Programs.Run(
            Programs.Railtakt, ["run", _files.Write("s.yaml", $"{Head}{ClaimSuccess.Plugin}steps: [{step}, count-compilers]"), "--out", _files["out"], "--json"]).Expect(0).Figure("roslyn") > 0));
    }

    [Theory]
    [InlineData("{ script: 'Train.Typ.Length' }", "s.yaml:5: 'Train' does not contain a definition for 'Typ' (CS1061). Did you mean \"Type\"?")]
    [InlineData("\n      script: |\n        var one = 1;\n        one + two", "s.yaml:8: The name 'two' does not exist")]
    [InlineData("{ script: 'Train.Type' }", "s.yaml:5: Cannot implicitly convert type 'string'")]
    [InlineData("{ file: broken.csx }", "broken.csx:3: ")]
    [InlineData("{ script: '#load \"broken.csx\"' }", "broken.csx:3: ")]
    [InlineData("{ file: brokn.csx }", "s.yaml:5: there is no file or folder \"brokn.csx\". Did you mean \"broken.csx\"?")]
    [InlineData("{ file: throws.csx }", "throws.csx:2: the script failed for T at B with KeyNotFoundException: There is no column \"lode\"; the extra columns are load.")]
    [InlineData("{ script: 'double.NaN' }", "s.yaml:5: the script gives the weight NaN for T at B.")]
    [InlineData("{ script: 'Train.Type == \"R\" ? -1 : 1' }", "s.yaml:5: the script gives the weight -1 for U at B.")]
    [InlineData("{ script: 'var weight = 5;' }", "s.yaml:5: the script gives no weight for T at B.")]
    [InlineData("Train.Calls.Length", "s.yaml:5: delay_weight cannot be \"Train.Calls.Length\". Write a number from 0 to 1e12, { script:")]
    public void AFaultyWeightNamesItsLineAndItem(string weight, string message)
    {
        _files.Write("broken.csx", "var a = 1;\n\nint b = \"\";");
        _files.Write("throws.csx", "var a = 1;\nTrain.Columns.Number(\"lode\")");
        Assert.StartsWith(message, Assert.Single(_files.Run($"{Head}steps:\n  - use: ttap\n    delay_weight: {weight}").Expect(2).ErrorLines), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("steps: [{ use: ttap, delay_weight: { script: 'while (true) { }' } }]", "s.yaml:3: the script did not return for T at B")]
    [InlineData("steps: [{ use: ttap, delay_weight: { script: 'System.Threading.Thread.Sleep(900); 1' }, cancel_weight: { script: 'System.Threading.Thread.Sleep(900); 1' } }]", "s.yaml:3: the script did not return")]
    [InlineData("steps: [{ script: 'System.Threading.Thread.Sleep(-1);' }]", "s.yaml:3: the script did not return")]
    [InlineData("steps: [{ script: 'class S : IStep { public S() { while (true) { } } public StepResult Run(Plan p, StepContext c) => null; }' }]", "s.yaml:3: the script did not return for the options of S")]
    public void AScriptThatNeverReturnsIsEndedByTheTimeLimit(string steps, string message)
    {
        var outcome = Programs.Run(Programs.Railtakt, ["run", _files.Write("s.yaml", Head + steps), "--out", _files["out"], "--time-limit", "2s"]).Expect(1);
        Assert.Contains(message, outcome.Out + outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AScriptEditsThePlanAsAStep()
    {
        _files.Write("edit.csx", "var plan = Plan.RemoveTrains(train => train.Id == \"U\").LengthenStops(\"b\", Duration.Minutes(1));\n"
            + "plan.AddTrain(plan.Train(\"T\").Shifted(Duration.Minutes(30)) with { Id = \"Extra\" })");
        _files.Run($"{Head}steps: [{{ use: script, file: edit.csx }}]").Expect(0);
        Assert.Equal(["T: A 0, B 10-13, C 21", "Extra: A 30, B 40-43, C 51"], new Railtakt.Formats.NetworkFolder.NetworkFolderFormat().Read(_files["out"]).Plan.Text());
    }

    [Fact]
    public void AnEditAfterAdjustingKeepsTheKeptConflicts() =>
        Assert.Equal(1, (int?)_files.Run("network: net\npoints: { B: { platforms: 1 } }\nsteps: [ttap, { script: Plan }]", "--json").Expect(0).Json["kept_conflicts"]);

    [Fact]
    public void AScriptSuppliesAnObjectiveTermWithOptions()
    {
        _files.Write("term.csx", """
            record Options : IExtensionOptions { public required TrainId Train { get; init; } }
            class Favour(Options options) : IObjectiveTerm
            {
                public IEnumerable<Cost> Price(EventNetwork network) => network.Legs.Where(leg => leg.Train.Id == options.Train).Select(leg => new DelayCost(leg.Arrival.Id, 9));
            }
            """);
        Assert.Equal(360, _files.Run($"{Head}steps: [{{ use: ttap, objective_terms: {{ file: term.csx, train: U }} }}]", "--json").Expect(0).Figure("delay_s"));
        Assert.Contains("Favour has no key \"trian\"", _files.Railtakt("check", _files["s.yaml"], "--set", "steps.0.objective_terms.trian=U").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AScriptedRuleTakesPartInSolvingAndChecking()
    {
        const string scenario = "network: net\noperating_rules: [{ file: rule.csx, at: C, from: '0:02' }]\nsteps: [ttap]";
        File.Copy(Repository.PathOf("scenarios/scripts/quiet-minutes.csx"), _files["rule.csx"]);
        Assert.Equal(120, _files.Run(scenario, "--json").Expect(0).Figure("delay_s"));
        Assert.Contains("--run-scripts", _files.Railtakt("check", _files["s.yaml"]).Expect(0).Out, StringComparison.Ordinal);
        Assert.Contains("U leaves too soon", _files.Railtakt("check", _files["s.yaml"], "--run-scripts").Expect(1).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ANegativePriceNamesTheScriptAndTheItem() => Assert.StartsWith(
        "s.yaml:3: the script failed for Minus.Price with InvalidOperationException: It gives the price -1 where T arrives at B.",
        _files.Run($"{Head}steps: [{{ use: ttap, objective_terms: {{ script: 'class Minus : IObjectiveTerm {{ public IEnumerable<Cost> Price(EventNetwork n) => [new DelayCost(n.Events[1].Id, -1)]; }}' }} }}]").Expect(2).Error,
        StringComparison.Ordinal);

    [Fact]
    public void AnExceptionInAnIteratorNamesTheScriptAndTheTrains()
    {
        _files.Write("pair.csx", "class Pairing : ITurnaroundStrategy {\npublic IEnumerable<Turnaround> Pair(TurningTrains trains) {\nyield return new(trains.Arriving[5].Id, \"U\", false); } }");
        _files.Write("same", Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 3, B 11-12, A 22"));
        Assert.StartsWith(
            "pair.csx:3: the script failed for T turning at B with IndexOutOfRangeException",
            _files.Run("network: same\npossessions: [between: [B, C]]\nsteps: [{ use: ttap, turnarounds: { file: pair.csx } }]").Expect(2).Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public void CheckCompilesScriptsWithoutRunningThemAndNoScriptsRefusesThem()
    {
        var touch = $"System.IO.File.Create(@\"{_files["ran"]}\")";
        _files.Write("edit.csx", $"{touch}; Plan");
        _files.Write("rule.csx", $$"""
            static object Ran = {{touch}};
            class Options : IExtensionOptions { static Options() => {{touch}}; public int Count { get; init; } }
            class Rule(Options options) : IOperatingRule
            {
                public IEnumerable<Requirement> Require(EventNetwork network) => [];
                public IEnumerable<Conflict> Check(Plan plan) { {{touch}}; return []; }
            }
            """);
        var scenario = _files.Write("s.yaml", "network: net\noperating_rules: [{ file: rule.csx, count: 1 }]\nsteps: [{ file: edit.csx }]");
        Assert.Contains("rule.csx compiles, and was not run", _files.Railtakt("check", scenario).Expect(0).Error, StringComparison.Ordinal);
        Assert.Equal(2, _files.Railtakt("run", scenario, "--out", _files["out"], "--no-scripts").Expect(2).ErrorLines.Count(line => line.Contains("--no-scripts refuses", StringComparison.Ordinal)));
        Assert.False(File.Exists(_files["ran"]));
    }

    [Fact]
    public void WhatAScriptPrintsStaysOffStandardOutput()
    {
        var scenario = _files.Write("s.yaml", "network: net\nsteps: [{ script: 'Console.WriteLine(\"hello\"); Plan' }]");
        var outcome = Programs.Run(Programs.Railtakt, ["run", scenario, "--out", _files["out"], "--json"]).Expect(0);
        Assert.Equal(("optimal", "hello"), ($"{outcome.Json["status"]}", outcome.Error.Trim()));
    }
}
