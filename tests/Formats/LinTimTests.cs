using System.Text.RegularExpressions;
using Railtakt.Formats.EventNetworks;
using Railtakt.Periodic;

namespace Railtakt.Tests.Formats;

public sealed partial class LinTimTests : IDisposable
{
    private readonly Workspace _files = new();

    public LinTimTests() =>
        new LinTimFormat().Write(Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 30, B 38-40, A 50").WithKm(4), [], _files["out"]);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void AnExportHasEverySettingThatLinTimLeavesToItsDataSets()
    {
        var wanted = LocalOnly().Matches(File.ReadAllText(Repository.Shared("data/lintim/Global-Config.cnf")));
        var written = _files.Read("out/basis/Config.cnf").Split('\n').Select(line => line.Split(';')[0]);
        Assert.NotEmpty(wanted);
        Assert.Empty(wanted.Select(setting => setting.Groups[1].Value).Except(written));
    }

    [Fact]
    public void LinesComeWithTheirPoolAndABareNetworkWithItsEdges()
    {
        Assert.EndsWith("\n1; 1; 1\n1; 2; 2\n", _files.Read("out/basis/Pool.giv"), StringComparison.Ordinal);
        Assert.EndsWith("\n1; 8; 8\n", _files.Read("out/basis/Pool-Cost.giv"), StringComparison.Ordinal);
        Assert.Contains("\ngen_conversion_coordinates; 1\n", _files.Read("out/basis/Config.cnf"), StringComparison.Ordinal);

        new LinTimFormat().Write(new LinTimFormat().Read(_files["out"]).Plan, [], _files["again"]);
        Assert.EndsWith("\n1; 1; 2; 0; 10; 10\n2; 2; 3; 0; 8; 8\n", _files.Read("again/basis/Edge.giv"), StringComparison.Ordinal);
    }

    [Fact]
    public void FixedEventsVirtualActivitiesCommentsAndRenamedFilesAreRead()
    {
        _files.Write("in/basis/Config.cnf", "period_length; 30#half\ndefault_timetable_periodic_file; \"own/t.tim\"\n");
        _files.Write("in/timetabling/Events-periodic.giv", "4; \"FIX\"; 0; 0; 0; >; 0\n5; departure; 1; 1; 0; >; 1\n");
        _files.Write("in/timetabling/Activities-periodic.giv", "1; virtual; 4; 5; 7; 9; 2.5#; 3\n");
        _files.Write("in/own/t.tim", "4; -8\n5; 0\n");
        var network = new LinTimFormat().Read(_files["in"]).Plan.Activities;
        Assert.NotNull(network);
        Assert.Equal((30, null), (network.Period, network.Events[0].Point));
        Assert.Equal((ActivityKind.Other, 2.5), (network.Activities[0].Kind, network.Activities[0].Weight));
        Assert.Equal([22, 0], network.Times);
    }

    [Fact]
    public void AFileThatTheSettingsNameAndThatIsMissingGetsANote()
    {
        File.AppendAllText(_files["out/basis/Config.cnf"], "default_timetable_periodic_file; \"own/none.tim\"\n");
        Assert.Contains(
            "default_timetable_periodic_file names \"own/none.tim\", which is missing, so it is not read.",
            new LinTimFormat().Read(_files["out"]).Notes);
    }

    [GeneratedRegex(@"LOCAL_ONLY!!!= # (\w+);")]
    private static partial Regex LocalOnly();
}
