using System.Text.Json.Nodes;

namespace Railtakt.Tests;

/// <summary>Follows each guide to the letter, and looks at what comes of it.</summary>
public sealed class GuideTests : IDisposable
{
    private readonly Workspace _files = Manual.NewFolder();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheConsultantsGuideWorks()
    {
        Follow("guides/scripts");
        Assert.Contains("Beach,", _files.Read("results/what-if/trains.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheRailwayCompanysGuideWorks()
    {
        Follow("guides/plugins");
        Assert.Contains("quiet-minutes at Hlm", _files.Read("results/scenario/changes.csv"), StringComparison.Ordinal);
        Assert.Contains("quiet-minutes", _files.Read("our-rules/railtakt.schema.json"), StringComparison.Ordinal);
        Assert.StartsWith("point,trains\n", _files.Read("results/weekend/staffed-stations.csv"), StringComparison.Ordinal);

        const string Check = "railtakt check our-rules/scenario.yaml";
        Assert.Empty(Shell(Check).Error);
        Assert.Contains("has changed since it was built", Shell($"touch our-rules/QuietMinutes.cs; {Check}").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheIntegratorsGuideWorks()
    {
        Assert.SkipUnless(Programs.IsInstalled("cbc"), "Needs the cbc program.");
        Follow("guides/solvers");
        Assert.Equal("optimal cbc-program", JsonNode.Parse(_files.Read("results/scenario/summary.json")) is { } summary ? $"{summary["status"]} {summary["solver"]}" : "");
        Shell("railtakt conformance '{ use: cbc-program, format: lp }' --plugin samples/CbcProgram").Expect(0);
    }

    [Fact]
    public void ANewScenarioRunsAndNothingIsOverwritten()
    {
        Assert.True(Shell("railtakt new scenario >&2 && railtakt run my-scenario/scenario.yaml --json").Expect(0).Figure("short_turned") > 0);
        Shell("railtakt new scenario").Expect(2);
    }

    [Fact]
    public void TheSamplePluginBringsItsOwnLibraryAndChangesResults()
    {
        Manual.Pack(_files);
        Shell("dotnet build samples/CompanyRules").Expect(0);
        Assert.NotEqual(
            typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version,
            System.Reflection.AssemblyName.GetAssemblyName(_files["samples/CompanyRules/bin/Debug/net10.0/YamlDotNet.dll"]).Version);

        const string bridge = "railtakt run samples/CompanyRules/scenario.yaml --json";
        Assert.True(Shell(bridge).Expect(0).Figure("retimed") > Shell($"{bridge} --set operating_rules=[]").Expect(0).Figure("retimed"));
        Assert.Contains("(bridge-openings)", Shell("railtakt check samples/CompanyRules/scenario.yaml").Expect(1).Out, StringComparison.Ordinal);

        // It was written for one period, and holds in every hour of a real day.
        const string day = $"{bridge} --set 'network={{ path: ../../scenarios/north-holland, days: 2027-03-13, service: 8:00-11:00 }}'";
        Assert.True(Shell(day).Expect(0).Figure("retimed") > Shell($"{day} --set operating_rules=[]").Expect(0).Figure("retimed"));

        // Each local meets an intercity at the one platform, and is the cheaper to cancel.
        var plan = Tiny.Plan("R1 R: A 0, B 10-12, C 20", "R2 R: A 30, B 40-42, C 50", "IC1 IC: C 1, B 11-12, A 21", "IC2 IC: C 31, B 41-42, A 51");
        _files.Write("net", plan);
        _files.Write("line.yaml", "network: net\nplugins: [samples/CompanyRules]\npossessions: [{ at: B, open_platforms: 1 }]\n"
            + "steps: [{ use: ttap, max_delay: 0s, unpaired_weight: 0, objective_terms: { use: cancellation, type: IC } }]");
        Assert.Equal(2e6, (double?)Shell("railtakt run line.yaml --json").Expect(0).Json["objective"]);
        Assert.Equal(3e6, (double?)Shell("railtakt run line.yaml --json --set operating_rules=no-successive-cancellations").Expect(0).Json["objective"]);
    }

    private void Follow(string guide)
    {
        Unhurried.Rewrite(_files["scenarios/weekend.yaml"], seconds: 1);
        Manual.Follow($"docs/{guide}.md", _files);
    }

    private Outcome Shell(string command) => Manual.Shell(command, _files);
}
