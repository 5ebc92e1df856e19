using Railtakt.Optimisation;
using Railtakt.OrTools.LinearSolvers;

namespace Railtakt.Tests.OrTools;

public sealed class SolverTests : IDisposable
{
    private const string Scenario = "network: net\npossessions: [{ at: B, open_platforms: 1 }]\nsteps: [ttap]\n";

    private readonly Workspace _files = new();

    public SolverTests() => _files.Write("net", Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 3, B 11-12, A 22"));

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("cp-sat")]
    [InlineData("scip")]
    [InlineData("highs")]
    [InlineData("cbc")]
    public void ABuiltInBackendConforms(string backend)
    {
        Assert.SkipWhen(backend == "cbc" && OperatingSystem.IsWindows(), "OR-Tools has no separate CBC library on Windows.");
        Assert.DoesNotContain("FAIL", Programs.Run(Programs.Railtakt, ["conformance", backend]).Expect(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ABackendThatClaimsTooMuchFailsConformance() => Assert.Contains(
        "FAIL  infeasible: the status is Optimal, not Infeasible",
        _files.Railtakt("conformance", "lower-bounds", "--plugin", typeof(SolverTests).Assembly.Location).Expect(1).Out,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("{ use: cp-sat, parameters: { log_search_progress: yes, search_branching: FIXED_SEARCH } }", "FIXED_SEARCH")]
    [InlineData("{ use: highs, parameters: { output_flag: true } }", "HiGHS")]
    [InlineData("{ use: cbc, parameters: { log: 1 } }", "Cbc0")]
    public void NativeParametersPassThroughAndWhatTheSolverPrintsStaysOffStandardOutput(string solver, string logged)
    {
        Assert.SkipWhen(logged == "Cbc0" && OperatingSystem.IsWindows(), "OR-Tools has no separate CBC library on Windows.");
        var outcome = Programs.Run(Programs.Railtakt, ["run", _files.Write("s.yaml", $"{Scenario}solver: {solver}"), "--out", _files["out"], "--json"]).Expect(0);
        Assert.Equal(240, (double?)outcome.Json["bound"]);
        Assert.Contains(logged, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("num_search_workers: 2")]
    [InlineData("enumerate_all_solutions: yes")]
    public void ACpSatParameterThatClashesWithOursWins(string parameter)
    {
        var model = new Model();
        model.Objective = model.NewVariable(new(3, 9, true));
        var result = Adjusting.Backend($"{{ use: cp-sat, parameters: {{ {parameter} }} }}").Solve(model, new() { Threads = 2 });
        Assert.Equal((Status.Optimal, 3), (result.Status, result.Bound));
    }

    [Theory]
    [InlineData("cp-sat, parameters: { absolute_gap_limit: 1e6 }")]
    [InlineData("highs, parameters: { mip_abs_gap: 1e6 }")]
    public void AUsersWideGapMakesNoProof(string solver)
    {
        var model = Railtakt.Engine.Conformance.SampleModels.MarketSplit(withSlack: true);
        Assert.Equal(Status.Feasible, Adjusting.Backend($"{{ use: {solver} }}").Solve(model, new()).Status);
    }

    [Fact]
    public void AUsersCutoffProvesNoInfeasibility()
    {
        var model = Railtakt.Engine.Conformance.SampleModels.MarketSplit(withSlack: true);
        var options = new GurobiSolver.Options { Parameters = new Dictionary<string, string> { ["Cutoff"] = "-1" } };
        var claim = new SolveResult(Status.Infeasible, [], double.PositiveInfinity);
        Assert.Equal(Status.NoSolution, options.Qualified(claim, model, new()).Status);
        Assert.Equal(Status.Infeasible, new GurobiSolver.Options().Qualified(claim, model, new()).Status);
    }

    [Fact]
    public void LicensedSolversGetSeedThreadsAndWorkUnderTheirOwnNames()
    {
        var settings = new SolveSettings { Seed = int.MaxValue, Threads = 3, WorkLimit = 0.01 };
        var gurobi = new GurobiSolver.Options { Parameters = new Dictionary<string, string> { ["Seed"] = "1" } };
        Assert.Equal("Seed 147483647\nThreads 3\nNodeLimit 50\nSeed 1", gurobi.TextFor(new(), settings));
        Assert.Equal("RANDOMSEED 147483647 THREADS 3 MAXNODE 50", new XpressSolver.Options().TextFor(new(), settings));
        Assert.Equal(
            "CPLEX Parameter File Version 12.6\nCPXPARAM_RandomSeed 0\nCPXPARAM_Threads 1\n",
            new CplexSolver.Options().TextFor(new(), new() { Threads = 1 }));
    }

    [Fact]
    public void AScipParameterOverridesOurs()
    {
        var model = Railtakt.Engine.Conformance.SampleModels.MarketSplit(withSlack: true);
        Assert.Equal(Status.Feasible, Adjusting.Backend("{ use: scip, parameters: { limits/totalnodes: 3 } }").Solve(model, new()).Status);
    }

    [Theory]
    [InlineData("{ use: cp-sat, parameters: { num_worker: 2 } }", "Did you mean \"num_workers\"?")]
    [InlineData("{ use: cp-sat, parameters: { num_workers: many } }", "type Int32")]
    [InlineData("{ use: cp-sat, parameters: { num_workers: -2 } }", "num_workers")]
    [InlineData("{ use: scip, parameters: { no/such: 1 } }", "SCIP's list")]
    [InlineData("{ use: highs, parameters: { presolve: perhaps } }", "HiGHS options")]
    [InlineData("{ use: cp-sat, parameters: { num_workers: 2, num_search_workers: 2 } }", "these parameters together")]
    [InlineData("cplex", "CPLEX is not installed here")]
    public void AWrongParameterOrAMissingSolverIsBadInput(string solver, string message)
    {
        var line = Assert.Single(_files.Run($"{Scenario}solver: {solver}").Expect(2).ErrorLines);
        Assert.StartsWith("s.yaml:4: ", line, StringComparison.Ordinal);
        Assert.Contains(message, line, StringComparison.Ordinal);
    }

    [Fact]
    public void AStepHasItsOwnSolverAndTheFlagOverridesAll()
    {
        const string scenario = "network: net\nsolver: scip\nsteps: [ttap, { use: ttap, solver: highs }]";
        Assert.Equal(["scip", "highs"], Solvers(_files.Run(scenario, "--json")));
        Assert.Equal(["cp-sat", "cp-sat"], Solvers(_files.Run(scenario.Replace("highs", "cplex", StringComparison.Ordinal), "--json", "--solver", "cp-sat")));

        static IEnumerable<string> Solvers(Outcome outcome) => outcome.Expect(0).Json["steps"]?.AsArray().Select(step => $"{step?["solver"]}") ?? [];
    }

    [Theory]
    [InlineData("mps")]
    [InlineData("lp")]
    public void AnotherProgramFindsTheSameOptimumInAnExportedModel(string format)
    {
        Assert.SkipUnless(Programs.IsInstalled("cbc"), "Needs the cbc program.");
        _files.Run(Scenario, "--set", "steps.0.method=whole", "--export", _files["models"], "--export-format", format).Expect(0);
        Assert.Matches(@"Objective value: +240\.0+\s", Programs.Run("cbc", [Assert.Single(Directory.GetFiles(_files["models"])), "solve"]).Out);
        _files.Run(Scenario, "--export", _files["models"]).Expect(2);
    }

    [Fact]
    public void AnExportThatGivesNothingSaysWhy()
    {
        Assert.Contains("no model to export", _files.Run(Scenario, "--set", "possessions=[]", "--export", _files["models"]).Expect(0).Error, StringComparison.Ordinal);
        Assert.StartsWith("--export-format: it does nothing alone", _files.Run(Scenario, "--export-format", "lp").Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void CpSatRefusesContinuousVariablesAndTheOthersTakeThem()
    {
        var model = new Model();
        model.Objective = model.NewContinuous(0.5, 2);
        Assert.All(["scip", "highs"], backend => Assert.Equal(0.5, Adjusting.Backend(backend).Solve(model, new()).Values[0]));
        Assert.Contains("the solver highs or scip", Assert.Throws<BadInputException>(() => Adjusting.Backend("cp-sat").Solve(model, new())).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cp-sat", "lazy")]
    [InlineData("cp-sat", "whole")]
    [InlineData("highs", "lazy")]
    public void ARepeatableRunGivesTheSameBytes(string solver, string method)
    {
        // Hard enough that chance decides the result, and the limit on work ends the search.
        var scenario = _files.Write("hard.yaml", $$"""
            network: '{{Repository.PathOf("scenarios/north-holland")}}'
            possessions: [{ between: [Utg, Zd], open_tracks: 1 }, { at: Hlm, open_platforms: 1 }, { at: Ass, open_platforms: 2 }]
            steps: [{ use: ttap, method: {{method}}, gap: 0%, time_limit: 8s }]
            """);
        var runs = Enumerable.Range(0, 2).Select(run => Programs.Run(Programs.Railtakt, ["run", scenario, "--out", _files[$"{run}"], "--solver", solver, "--seed", "3", "--json", .. Unhurried.Flags]).Expect(0)).ToList();
        Assert.All(runs, run => Assert.True((bool?)run.Json["repeatable"]));
        Assert.All(Directory.GetFiles(_files["0"]), file => Assert.Equal(File.ReadAllText(file), _files.Read($"1/{Path.GetFileName(file)}")));
    }
}
