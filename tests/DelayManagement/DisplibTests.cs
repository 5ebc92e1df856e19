namespace Railtakt.Tests.DelayManagement;

public sealed class DisplibTests : IDisposable
{
    private const string Problem = """
        {"trains": [[
          {"min_duration": 5, "resources": [{"resource": "a", "release_time": 2}], "successors": [1]},
          {"min_duration": 0, "successors": []}],
         [{"min_duration": 3, "resources": [{"resource": "a"}], "successors": [1]},
          {"min_duration": 0, "successors": []}]],
         "objective": [
          {"type": "op_delay", "train": 0, "operation": 1, "coeff": 1},
          {"type": "op_delay", "train": 1, "operation": 1, "coeff": 1}]}
        """;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheResultHoldsTheSolutionAndCanBeChecked()
    {
        _files.Write("p.json", Problem);
        _files.Run("network: p.json\nsteps: [dispatch]").Expect(0);
        Assert.StartsWith("""{"objective_value":11,"events":[{"time":0,"train":1,"operation":0},{"time":3,"train":1,"operation":1},{"time":3,"train":0""", _files.Read("out/solution.json"), StringComparison.Ordinal);
        Assert.Equal("2 trains with 4 operations: no conflicts.\n", _files.Railtakt("check", _files["out"]).Expect(0).Out);

        _files.Write("out/solution.json", _files.Read("out/solution.json").Replace("\"time\":8", "\"time\":7", StringComparison.Ordinal));
        Assert.Contains("follows too soon", _files.Railtakt("check", _files["out"]).Expect(1).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"a\"}], \"successors\": [1]", "\"a\"}], \"successors\": [0]", "p.json:4: operation 0 of train 1 has a successor that is not a later operation")]
    [InlineData("\"train\": 1", "\"train\": 2", "p.json:8: objective entry 1 names an operation that does not exist")]
    [InlineData("\"min_duration\": 3", "\"min_duration\": -3", "p.json:4: operation 0 of train 1 has a duration outside")]
    [InlineData("release_time", "release", "p.json:2: $.trains[0][0].resources[0].release is no key of this format")]
    public void AFaultIsNamedWithItsLine(string text, string replacement, string message) =>
        Assert.StartsWith(message, _files.Railtakt("check", _files.Write("p.json", Problem.Replace(text, replacement, StringComparison.Ordinal))).Expect(2).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("pesp")]
    [InlineData("ttap")]
    [InlineData("delay-management")]
    public void OtherStepsPointToDispatch(string step)
    {
        _files.Write("p.json", Problem);
        Assert.Contains("Use the step dispatch.", _files.Run($"network: p.json\nsteps: [{step}]").Expect(2).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("smi_headway_3")]
    [InlineData("swi_2")]
    [InlineData("nor2_1")]
    [InlineData("wab_small_1")]
    public void TheOutsideCheckerAcceptsASolutionAndAgreesOnItsCost(string name)
    {
        var problem = Repository.Shared($"data/displib/{name}.json");
        var ours = _files.Run($"network: '{problem}'\nsteps: [dispatch]", ["--json", .. Unhurried.WorkOf(seconds: 1)]).Expect(0);
        Assert.Equal((double?)ours.Json["objective"], (double?)Programs.CheckIndependently("check_displib.py", problem, _files["out/solution.json"]).Json["objective"]);
    }
}
