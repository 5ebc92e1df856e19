using Railtakt.Engine.Scenarios;

namespace Railtakt.Tests.Host;

public sealed class JunctionInputTests : IDisposable
{
    private readonly Workspace _files = new();

    public JunctionInputTests() => _files.Write("net", Tiny.Plan("T: A 0, J 10-11, C 20", "U: C 0, J 10-11, A 20", "V: B 30, J 40"));

    public void Dispose() => _files.Dispose();

    [Fact]
    public void LoopsAndJunctionsAreKeptInAResultAndInAWorkbook()
    {
        _files.Write("net/junctions.csv", "at,headway\nJ,1min\n");
        const string Stated = "points: { J: { loop: no } }\njunctions: { at: J, from: A, with: B, headway: 2min }";
        _files.Run($"network: net\nsteps: [ttap]\n{Stated}").Expect(0);
        _files.Railtakt("convert", _files["out"], _files["t.xlsx"], "--to", "workbook").Expect(0);
        var plan = ScenarioLoader.Load(new(_files["t.xlsx"]), new()).Plan;
        Assert.Equal([null, false, null, null], plan.Infrastructure.Points.Select(point => point.HasLoop));
        Assert.Equal(new("J", "A", "B", Duration.Minutes(2)), Assert.Single(plan.Junctions));
    }

    [Theory]
    [InlineData("junctions: [{ at: J }]", "(junction)")]
    [InlineData("points: { J: { loop: no } }\npossessions: [{ between: [A, C], open_tracks: 1 }]", "U meets T at J, which has no loop")]
    public void CheckListsWhatAnAdjustmentWouldFace(string lines, string conflict)
    {
        _files.Railtakt("check", _files["net"]).Expect(0);
        var outcome = _files.Railtakt("check", _files.Write("s.yaml", $"network: net\nsteps: [ttap]\n{lines}")).Expect(1);
        Assert.Contains(conflict, outcome.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A,,", "no two lines meet at \"A\". Name a point with several sections.")]
    [InlineData("J,J,", "no section joins \"J\" and \"J\". Name two of its neighbours: A, C, B.")]
    [InlineData("J,A,A", "both lines of the junction come from \"A\". Name two of its neighbours: A, C, B.")]
    public void AJunctionMustJoinTwoLines(string row, string message)
    {
        var cells = row.Split(',').Zip(["at", "from", "with"]).Where(cell => cell.First != "")
            .Select(cell => $"{cell.Second}: {cell.First}");
        var inScenario = _files.Run($"network: net\nsteps: [ttap]\njunctions: [{{ {string.Join(", ", cells)} }}]");
        Assert.Equal($"s.yaml:3: {message}", Assert.Single(inScenario.Expect(2).ErrorLines));

        _files.Write("net/junctions.csv", $"at,from,with\n{row}\n");
        var inTable = _files.Run("network: net\nsteps: [ttap]");
        Assert.EndsWith($"junctions.csv:2: {message}", Assert.Single(inTable.Expect(2).ErrorLines), StringComparison.Ordinal);
    }
}
