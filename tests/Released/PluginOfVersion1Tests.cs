namespace Railtakt.Tests.Released;

/// <summary>A plugin that was compiled against release 1.0. The values are those that this release gave with it.</summary>
public sealed class PluginOfVersion1Tests : IDisposable
{
    private readonly Workspace _files = new();

    public PluginOfVersion1Tests() => _files.Copy(Repository.PathOf("tests/Released/version-1-plugin"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ItsStepRuleTermStrategyAndReportDoWhatTheyDid()
    {
        var summary = Run().Json;
        Assert.Equal(("optimal", 540), ((string?)summary["status"], (double?)summary["objective"]));
        Assert.Equal(["T,A,,0:04:00", "U,B,,0:21:00", "Extra,A,,0:31:00"], Starts());
        Assert.Contains("\nT,U,", _files.Read("out/turnarounds.csv"), StringComparison.Ordinal);
        Assert.Equal(("3", "train\nExtra\n"), (_files.Read("out/count.txt"), _files.Read("out/added.csv")));
    }

    [Fact]
    public void ItsRuleHoldsInEveryHourOfARealDay()
    {
        Run("--set", "network={ path: network, days: 2027-03-13, service: 8:00-10:00 }", "--set", "steps=[ttap]");
        Assert.Equal(["8:04:00", "9:04:00"], Starts().Where(row => row[0] == 'T').Select(row => row.Split(',')[3]));
    }

    [Fact]
    public void ItsRuleSteersAStepThatDesigns()
    {
        Run("--set", "possessions=[]", "--set", "operating_rules.0.length=50min", "--set", "steps=[pesp]");
        Assert.Matches("^T,A,,0:(5.:..|00:00)$", Starts()[0]);
    }

    // In a process of its own, since a loaded library cannot be deleted everywhere.
    private Outcome Run(params string[] flags) =>
        Programs.Run(Programs.Railtakt, ["run", "scenario.yaml", "--out", "out", "--json", .. flags], _files.Root).Expect(0);

    private string[] Starts() =>
    [
        .. from line in File.ReadLines(_files["out/timetable.csv"])
           let cells = line.Split(',')
           where cells[2].Length == 0
           select string.Join(',', cells[..4]),
    ];
}
