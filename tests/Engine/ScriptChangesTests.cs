namespace Railtakt.Tests.Engine;

public sealed class ScriptChangesTests : IDisposable
{
    private const string Header = "change,train,original,line,type,from,to,planned_departure,delay_s,lost_km,cause,route";

    private readonly Workspace _files = new();

    public ScriptChangesTests() =>
        _files.Write("net", Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22", "V R: A 30, B 40-41, C 50").WithKm(5));

    public void Dispose() => _files.Dispose();

    private string[] Changes => File.ReadAllLines(_files["out/changes.csv"]);

    [Fact]
    public void AConflictThatAScriptAddsIsNotPassedOffAsPlanned()
    {
        const string Copy = "Plan.AddTrain(Plan.Train(\"T\").Shifted(Duration.Minutes(1)) with { Id = \"W\" })";
        var outcome = _files.Run($"network: net\nsteps: [script: '{Copy}', ttap]").Expect(0);
        Assert.Contains("It leaves more conflicts between trains than it found", outcome.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void EachKindOfChangeHasItsRowAndSentence()
    {
        _files.Write("s.csx", """
            var plan = Plan.RemoveTrains(train => train.Id == "U")
                .LengthenStops("B", Duration.Minutes(1), train => train.Id == "T")
                .ChangeTrains(train => train.Id == "V" ? train.Shifted(Duration.Minutes(-2)) with { Line = "=Dunes" } : train)
                .AddTrain(Plan.Train("U") with { Id = "W" });
            var points = plan.Infrastructure.Points.Select(point => point.Id == "B" ? point with { Platforms = 4 } : point);
            var norms = plan.Norms with { Headway = Duration.Minutes(2) };
            plan with { Infrastructure = new(points, plan.Infrastructure.Sections), Norms = norms }
            """);
        var outcome = _files.Run("network: net\nsteps: [file: s.csx]", "--json").Expect(0);
        Assert.Equal(
            [
                Header,
                "edited-times,T,T,,IC,B,C,0:12:00,60,,s.csx: stop at B from 2min to 3min,",
                "removed-train,U,U,,R,C,A,0:03:00,,10,s.csx,",
                "shifted-train,V,V,,R,A,C,0:30:00,-120,,s.csx,",
                "edited-train,V,V,,R,A,C,0:30:00,,,s.csx: line from none to =Dunes,",
                "added-train,W,,,R,C,A,0:03:00,,,s.csx,",
                "edited-point,,,,,B,,,,,s.csx: platforms from none to 4,",
                "edited-plan,,,,,,,,,,s.csx: headway from 3min to 2min,",
            ],
            Changes);
        Assert.Equal((1, 1, 2), (outcome.Figure("trains_added"), outcome.Figure("trains_removed"), outcome.Figure("trains_edited")));
        Assert.Equal(
            [
                "It adds 1 train: W.", "It removes 1 train: U.", "It shifts 1 train: V.", "It changes the stops or runs of 1 train: T.",
                "It changes details of 1 train: V.", "It changes 1 point: B.", "It changes the headway from 3min to 2min.",
            ],
            outcome.Json["steps"]?[0]?["notes"]?.AsArray().Select(note => $"{note}") ?? []);
    }

    [Fact]
    public void ScriptsBeforeAndAfterTtapShareItsTable()
    {
        _files.Run("""
            network: net
            possessions: [{ at: B, open_platforms: 1 }]
            steps:
              - script: 'Plan.RemoveTrains(train => train.Id == "V")'
              - ttap
              - script: 'Plan.RemoveTrains(train => train.Id == "T")'
            """).Expect(0);
        Assert.Equal(Header, Changes[0]);
        var rows = Changes.Skip(1).Select(row => string.Join(' ', row.Split(',')[..2]));
        Assert.Equal(["removed-train V", "retiming U", "removed-train T"], rows);
        Assert.Contains("script at s.yaml:6", Changes[^1], StringComparison.Ordinal);
        Assert.Contains("script at s.yaml:4", _files.Read("out/report.html"), StringComparison.Ordinal);
        Assert.Single(Directory.GetFiles(_files["out"], "changes*"));
    }

    [Fact]
    public void AScriptThatChangesNothingSaysSo()
    {
        Assert.Contains("It changes nothing.", _files.Run("network: net\nsteps: [script: Plan]").Expect(0).Out, StringComparison.Ordinal);
        Assert.False(File.Exists(_files["out/changes.csv"]));
    }

    [Fact]
    public void AClassIsDescribedTooAndKeepsItsOwnTable()
    {
        _files.Write("own.csx", """
            class Own : IStep
            {
                public StepResult Run(Plan plan, StepContext context) =>
                    new(Status.Optimal, plan.RemoveTrains(train => train.Type == "R")) { Tables = [new("changes", ["crew"], [["two"]])] };
            }
            """);
        var summary = _files.Run("network: net\nsteps: [file: own.csx]").Expect(0).Out;
        Assert.Contains("It removes 2 trains: U, V.", summary, StringComparison.Ordinal);
        Assert.Equal(["crew", "two"], Changes);
        Assert.Equal(3, File.ReadAllLines(_files["out/changes-scripts.csv"]).Length);
    }
}
