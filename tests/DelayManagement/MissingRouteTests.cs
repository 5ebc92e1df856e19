using Railtakt.Core.Blocks;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement;
using Railtakt.Dispatching;

namespace Railtakt.Tests.DelayManagement;

public sealed class MissingRouteTests : IDisposable
{
    private const string Message = "no route takes Back from B to A and on from there, or into its turnaround";

    // Only the way from A to B has a route.
    private static readonly Plan OneWay = Routed(Tiny.Plan("Out: A 0, B 10", "Back: B 30, A 40"), "A-B B1");

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void CheckNotesWhatTheStepRefuses()
    {
        Assert.StartsWith($"Note: block-routes.csv: {Message}", _files.Railtakt("check", _files.Write("net", OneWay)).Expect(0).Error, StringComparison.Ordinal);
        Assert.Contains(Message, _files.Run("network: net\nsteps: [dispatch]").Expect(2).Error, StringComparison.Ordinal);
        Assert.Empty(_files.Railtakt("check", _files.Write("whole", Routed(OneWay, "A-B B1", "B-A B1"))).Expect(0).Error);
    }

    [Fact]
    public void TtapRunsWithoutTheRouteAndItsResultIsValidWithANote()
    {
        _files.Write("net", OneWay);
        _files.Run("network: net\nsteps: [ttap]").Expect(0);
        Assert.Contains($"Note: block-routes.csv: {Message}", _files.Railtakt("check", _files["out"]).Expect(0).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "A-B B1", "B-C B1")]
    [InlineData("T A", "A-B B1", "B-C B2")]
    [InlineData("T B", "A-B B1")]
    public void RoutesMustJoinUpOnOneTrack(string expected, params string[] routes) => AssertMissing(expected, Routed(Tiny.Plan("T: A 0, B 10-11, C 20"), routes));

    [Theory]
    [InlineData("T: A 0, B 10", "T B")]
    [InlineData("T freight: A 0, B 10", "")]
    public void APassengerTrainEndsAtAPlatform(string train, string expected) =>
        AssertMissing(expected, Routed(Tiny.Plan(train), "A-B B1") with { Blocks = [new("B1") { Point = "B", HasPlatform = false }] });

    // In can stay only on B1, and from there Out reaches only C1, where it has no way on.
    [Theory]
    [InlineData(false, "In A")]
    [InlineData(true, "")]
    public void TheyMustJoinUpThroughATurnaroundOnTheTrack(bool shunted, string expected) => AssertMissing(expected,
        Routed(Tiny.Plan("In: A 0, B 10", "Out: B 20, C 30-31, D 40").WithSiding("B").Turning("In", "Out", shunted), "A-B B1", "B-C B1 C1", "B-C B2 C2", "C-D C2"));

    private static void AssertMissing(string expected, Plan plan)
    {
        Assert.Equal(expected, string.Join(", ", MissingRoute.In(plan).Select(route => $"{route.Train.Id} {route.Train.Calls[route.Position].Point}")));
        var refusal = Record.Exception(() => new DispatchStep(new() { Horizon = Duration.Hours(1), Delays = [], Method = SearchMethod.Search }).On(plan, work: 1));
        Assert.Equal(expected.Length == 0 ? null : typeof(BadInputException), refusal?.GetType());
    }

    // A route is written "A-B B1"; a block is a track at the point of its first letter.
    private static Plan Routed(Plan plan, params string[] routes) => plan with
    {
        Blocks = [.. routes.SelectMany(route => route.Split(' ')[1..]).Distinct().Select(id => new Block(id) { Point = id[..1] })],
        BlockRoutes = [.. routes.Select(route => new BlockRoute(route[..1], route[2..3], [.. route.Split(' ')[1..]]))],
    };
}
