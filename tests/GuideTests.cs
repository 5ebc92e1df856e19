using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Railtakt.Tests;

/// <summary>Follows each guide's commands in a folder outside the solution, which sees Railtakt only as a program and as packages.</summary>
public sealed partial class GuideTests : IDisposable
{
    private readonly Workspace _files = new();

    public GuideTests()
    {
        var sources = Directory.GetFiles(Repository.PathOf("samples"), "*", SearchOption.AllDirectories).Concat(Directory.GetFiles(Repository.PathOf("scenarios"), "*", SearchOption.AllDirectories));
        foreach (var file in sources.Select(file => Path.GetRelativePath(Repository.Root, file)).Where(file => !BuildOutput().IsMatch(file)))
        {
            _files.Write(file, File.ReadAllText(Repository.PathOf(file)));
        }

        // Stands in for "dotnet pack", which .ci/install runs for real.
        _files.Railtakt("new", "plugin", _files["artifacts/new"]).Expect(0);
        Directory.Move(_files["artifacts/new/feed"], _files["artifacts/packages"]);
    }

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
    public void ThePageOnFormatsWorks()
    {
        Follow("formats");
        Assert.True(File.Exists(_files["feed.zip"]));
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
        Shell("dotnet build samples/CompanyRules").Expect(0);
        Assert.NotEqual(
            typeof(YamlDotNet.Core.Parser).Assembly.GetName().Version,
            System.Reflection.AssemblyName.GetAssemblyName(_files["samples/CompanyRules/bin/Debug/net10.0/YamlDotNet.dll"]).Version);

        const string bridge = "railtakt run samples/CompanyRules/scenario.yaml --json";
        Assert.True(Shell(bridge).Expect(0).Figure("retimed") > Shell($"{bridge} --set operating_rules=[]").Expect(0).Figure("retimed"));
        Assert.Contains("(bridge-openings)", Shell("railtakt check samples/CompanyRules/scenario.yaml").Expect(1).Out, StringComparison.Ordinal);

        // Each local meets an intercity at the one platform, and is the cheaper to cancel.
        var plan = Tiny.Plan("R1 R: A 0, B 10-12, C 20", "R2 R: A 30, B 40-42, C 50", "IC1 IC: C 1, B 11-12, A 21", "IC2 IC: C 31, B 41-42, A 51");
        _files.Write("net", plan);
        _files.Write("line.yaml", "network: net\nplugins: [samples/CompanyRules]\npossessions: [{ at: B, open_platforms: 1 }]\n"
            + "steps: [{ use: ttap, max_delay: 0s, objective_terms: { use: cancellation, type: IC } }]");
        Assert.Equal(2e6, (double?)Shell("railtakt run line.yaml --json").Expect(0).Json["objective"]);
        Assert.Equal(3e6, (double?)Shell("railtakt run line.yaml --json --set operating_rules=no-successive-cancellations").Expect(0).Json["objective"]);
    }

    [GeneratedRegex(@"[\\/](bin|obj)[\\/]")]
    private static partial Regex BuildOutput();

    private void Follow(string guide)
    {
        var blocks = File.ReadAllText(Repository.PathOf($"docs/{guide}.md")).Split("```").Where(block => block.StartsWith("sh\n", StringComparison.Ordinal));
        foreach (var command in blocks.SelectMany(block => block.Trim().Split('\n').Skip(1)).Where(line => !line.StartsWith("dotnet pack", StringComparison.Ordinal)))
        {
            Shell(command).Expect(command.Contains("# exits with 1", StringComparison.Ordinal) ? 1 : 0);
        }
    }

    // Build servers would outlive the command and keep its output open.
    private Outcome Shell(string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The guides' commands are for a POSIX shell.");
        return Programs.Run("sh", ["-c", $"export PATH=\"$0:$PATH\" MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false\n{command}", Path.GetDirectoryName(Programs.Railtakt) ?? ""], _files.Root);
    }
}
