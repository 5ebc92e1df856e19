using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Formats.Daily;

namespace Railtakt.Tests.Core;

/// <summary>Both trains stand at B, where nobody may get on or off.</summary>
public sealed class OperationalStopTests : IDisposable
{
    private static readonly Plan Public = Tiny.Plan("T: A 0, X 5-6, B 10-11, C 20, D 25", "U: D 30, C 35, B 44-45, X 49-50, A 55");
    private static readonly Plan Barred = BarredAt(Public, "B");

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TrainsTurnAtThePublicStopBeforeAndTheCheckerInsists()
    {
        Assert.Equal("T.1: A 0, X 5-6, B 10", Public.Possessing("B-C").Adjust().Trains()[0]);
        Assert.Equal("T.1: A 0, X 5", Barred.Possessing("B-C").Adjust().Trains()[0]);
        Assert.Contains(
            Checker.Check(Barred.AdjustedTo("T.1: A 0, X 5-6, B 10")),
            conflict => conflict.Message.Contains("cannot end at B", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("B", "spot", "passengers_without_route", 7)]
    [InlineData("A", "spot", "passengers_without_route", 12)]
    [InlineData("B", "{ use: delay-management, horizon: 1h }", "passengers", 8)]
    [InlineData("A", "{ use: delay-management, horizon: 1h }", "passengers", 3)]
    public void NoStepRoutesPassengersThroughItsDoors(string point, string step, string figure, double value)
    {
        _files.Write("net", BarredAt(Public, point).Carrying("A-B 7", "A-C 5", "X-D 3"));
        Assert.Equal(value, _files.Run($"network: net\nsteps: [{step}]", "--json").Expect(0).Figure(figure), 3);
    }

    [Fact]
    public void NobodyIsHarmedWhereNobodyCouldTravel()
    {
        _files.Write("net", Barred.Carrying("B-D 50", "A-X 1"));
        const string Scenario = "network: net\npossessions: [between: [C, D]]\nsteps: [{ use: ttap, objective: passengers }]";
        Assert.Equal(0, _files.Run(Scenario, "--json").Expect(0).Figure("passenger_harm_min"));
    }

    private static Plan BarredAt(Plan plan, string point)
    {
        var closed = CallColumns.Of((CallColumns.Pickup, "1"), (CallColumns.DropOff, "1"));
        return plan.ChangeTrains(train => train with
        {
            Calls = [.. train.Calls.Select(call => call.Point == point ? call with { Columns = closed } : call)],
        });
    }
}
