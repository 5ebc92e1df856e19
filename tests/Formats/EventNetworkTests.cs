using Railtakt.Formats.EventNetworks;

namespace Railtakt.Tests.Formats;

public sealed class EventNetworkTests : IDisposable
{
    private const string Activities = "1; 10; 20; 65; 66; 3\n2; 20; 30; 1; 4; 2\n3; 30; 10; 2; 61; 1\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Activities, 52)]
    [InlineData("# a comment\n3 3 20\n" + Activities, 12)]
    public void APespLibResultIsAgainANetworkInTheInputsIdsAndUnits(string text, int slack)
    {
        _files.Write("net.txt", text);
        Assert.Equal(slack, (double?)_files.Run("network: net.txt\nsteps: [pesp]", "--json").Expect(0).Json["objective"]);
        Assert.Matches(@"^event,time\n10,\d+\n20,\d+\n30,\d+\n$", _files.Read("out/event-times.csv"));
        Assert.Equal(new PespLibFormat().Read(_files["net.txt"]).Plan.Activities?.Activities.AsEnumerable(), new TimPassLibFormat().Read(_files["out"]).Plan.Activities?.Activities);
        _files.Railtakt("check", _files["out"]).Expect(0);
        _files.Write("out/event-times.csv", "event,time\n10,0\n20,7\n30,8\n");
        Assert.Contains("event 20 comes 67 after event 10, and the bounds are 65 to 66", _files.Railtakt("check", _files["out"]).Expect(1).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("4 3 60\n" + Activities, "net.txt:1: this line announces 4 activities, and 3 follow.")]
    [InlineData(Activities + "4; 10; 20; 5\n", "net.txt:4: this row has 4 of 6 fields.")]
    [InlineData(Activities + "4; 10; 20; 5; 4; 0\n", "net.txt:4: the lower bound 5 is above the upper bound 4.")]
    [InlineData(Activities + "4; 10; 20; 1.5; 4; 0\n", "net.txt:4: lower_bound cannot be \"1.5\".")]
    public void AMistakeIsNamed(string text, string message) => Assert.Contains(message, _files.Railtakt("check", _files.Write("net.txt", text)).Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void LinTimFollowsItsIncludesAndItsTimeUnit()
    {
        _files.Write("Global.cnf", "period_length; 60\nean_change_penalty; 7\n");
        _files.Write("net/basis/Config.cnf", "setting-name; setting-value\ninclude; \"../../Global.cnf\"\nperiod_length; 600\ntime_units_per_minute; 10\ninclude_if_exists; \"Private.cnf\"\n");
        _files.Write("net/timetabling/Events-periodic.giv", "# id; type\n1; \"departure\"; 5; 1; 0; >; 1\n2; \"arrival\"; 6; 1; 0; >; 1\n");
        _files.Write("net/timetabling/Activities-periodic.giv", "1; \"drive\"; 1; 2; 16; 24; 15.5\n");
        _files.Write("net/basis/OD.giv", "5; 6; 12\n6; 5; 0\n");
        var plan = new LinTimFormat().Read(_files["net"]).Plan;
        Assert.Equal((Duration.Hours(1), 600, 7, 15.5), (plan.Period, plan.Activities?.Period, plan.Activities?.TransferPenalty, plan.Activities?.Activities[0].Weight));
        Assert.Equal(12 * 16, (double?)_files.Run("network: net\nsteps: [spot]", "--json").Expect(0).Json["objective"]);
        _files.Write("net/timetabling/Activities-periodic.giv", "1; \"drve\"; 1; 3; 16; 24; 0\n");
        Assert.Equal(
            ["type cannot be \"drve\". Did you mean \"drive\"?", "no event 3. Add it to Events-periodic.giv."],
            _files.Railtakt("check", _files["net"]).Expect(2).ErrorLines.Take(2).Select(line => line.Split(":1: ")[^1]));
    }

    [Theory]
    [InlineData("pesplib/BL1.txt", "pesp")]
    [InlineData("pesplib/R1L1v.txt", "pesp")]
    [InlineData("timpasslib/toy_2", "spot")]
    [InlineData("timpasslib/Erding_NDP_S020", "spot")]
    [InlineData("timpasslib/Schweiz_Fernverkehr", "spot")]
    public void TheOutsideCheckerAgreesOnABenchmarkResult(string instance, string step)
    {
        var path = Repository.Shared($"data/{instance}");
        var ours = _files.Run($"network: '{path}'\nsteps: [{step}]", ["--json", .. Unhurried.WorkOf(seconds: 2)]).Expect(0).Json;
        Assert.Equal((double?)Programs.CheckIndependently("check_events.py", path, _files["out/event-times.csv"]).Json["objective"], (double?)ours["objective"]);
    }

    [Theory]
    [InlineData("toy", 156)]
    [InlineData("athens", 1388)]
    public void LinTimsOwnDataSetsAreSolved(string name, int events) =>
        Assert.Equal(events, _files.Run($"network: '{Repository.Shared($"data/lintim/{name}")}'\nsteps: [{{ use: pesp, method: search }}]", ["--json", .. Unhurried.WorkOf(seconds: 2)]).Expect(0).Figure("events"));
}
