using Railtakt.Formats.Netzgrafik;

namespace Railtakt.Tests.Formats;

public sealed class NetzgrafikTests : IDisposable
{
    // A two-hourly train in odd hours from A through B to C. Its second section is listed first and drawn backwards.
    private const string Export = """
        {"nodes": [
          {"id": 1, "betriebspunktName": "A ", "fullName": "Aaa", "perronkanten": 4, "ports": [{"id": 10, "trainrunSectionId": 5}], "transitions": []},
          {"id": 2, "betriebspunktName": "B", "ports": [{"id": 11, "trainrunSectionId": 5}, {"id": 12, "trainrunSectionId": 6}],
           "transitions": [{"port1Id": 12, "port2Id": 11, "isNonStopTransit": true}]},
          {"id": 3, "betriebspunktName": "C", "ports": [{"id": 13, "trainrunSectionId": 6}], "transitions": []}],
         "trainrunSections": [
          {"id": 6, "trainrunId": 7, "sourceNodeId": 3, "targetNodeId": 2, "travelTime": {"time": 99},
           "sourceDeparture": {"time": 49.5, "consecutiveTime": 289.5}, "targetArrival": {"time": 55, "consecutiveTime": 355},
           "targetDeparture": {"time": 5, "consecutiveTime": 125}, "sourceArrival": {"time": 10.5, "consecutiveTime": 190.5}},
          {"id": 5, "trainrunId": 7, "sourceNodeId": 1, "targetNodeId": 2, "travelTime": {"time": 10},
           "sourceDeparture": {"time": 55, "consecutiveTime": 115}, "targetArrival": {"time": 5, "consecutiveTime": 125},
           "targetDeparture": {"time": 55, "consecutiveTime": 355}, "sourceArrival": {"time": 5, "consecutiveTime": 365}}],
         "trainruns": [{"id": 7, "name": "9", "categoryId": 1, "frequencyId": 5, "direction": "round_trip"}],
         "metadata": {"trainrunCategories": [{"id": 1, "shortName": "IC", "sectionHeadway": 2, "minimalTurnaroundTime": 4}],
          "trainrunFrequencies": [{"id": 5, "frequency": 120, "offset": 60}, {"id": 2, "frequency": 30, "offset": 0}]}}
        """;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void SectionsAreChainedAndTimesUnwrapped()
    {
        var plan = Read(Export);
        Assert.Equal(["IC9-a1: A 115, ~B 125, C 190.5", "IC9-b1: C 49.5, ~B 115, A 125"], plan.Text());
        Assert.Equal(("2h", "2min", "4min", 4), ($"{plan.Period}", $"{plan.Norms.Headway}", $"{plan.Norms.MinTurnaround}", plan.Infrastructure.Points[0].Platforms));
    }

    [Fact]
    public void AOneWayHalfHourlyRunGivesTwoTrains() => Assert.Equal(
        ["IC9-a1: A 25, ~B 35, C 100.5", "IC9-a2: A 55, ~B 65, C 130.5"],
        Read(Export.Replace("round_trip", "one_way", StringComparison.Ordinal).Replace("\"frequencyId\": 5", "\"frequencyId\": 2", StringComparison.Ordinal)).Text());

    [Fact]
    public void ARunWithoutATransitionFallsIntoPieces() =>
        Assert.Equal(4, Read(Export.Replace("{\"port1Id\": 12, \"port2Id\": 11, \"isNonStopTransit\": true}", "", StringComparison.Ordinal)).Trains.Length);

    [Fact]
    public void NodesWithOneNameStayApart() => Assert.Equal(
        ["A#1", "B", "A#3"], Read(Export.Replace("\"C\"", "\"A\"", StringComparison.Ordinal)).Infrastructure.Points.Select(point => point.Id.Value));

    [Theory]
    [InlineData("\"sourceNodeId\": 1", "\"sourceNodeId\": 8", "n.json:10: section 5 names node 8, which does not exist.")]
    [InlineData("\"frequencyId\": 5", "\"frequencyId\": 4", "n.json:13: trainrun 7 names frequency 4, which does not exist.")]
    [InlineData("\"port2Id\": 11", "\"port2Id\": 99", "n.json:3: at node 2, ports 12 and 99 do not join")]
    [InlineData("\"categoryId\": 1, ", "", "n.json:13: $.trainruns[0] lacks 'categoryId'.")]
    [InlineData("\"perronkanten\": 4", "\"perronkanten\": \"many\"", "n.json:2: $.nodes[0].perronkanten is not the kind of value")]
    [InlineData("\"perronkanten\": 4,", "\"perronkanten\": 4", "n.json:2: $.nodes[0]")]
    public void AFaultIsReportedWithItsLine(string right, string wrong, string message) => Assert.StartsWith(
        message, _files.Relative(Assert.Throws<BadInputException>(() => Read(Export.Replace(right, wrong, StringComparison.Ordinal))).Message), StringComparison.Ordinal);

    [Fact]
    public void TheOldAndTheNewSwissFileHoldTheSameRoutesAndStops()
    {
        var (current, legacy) = (Shared("fernverkehr_2024_current.json"), Shared("fernverkehr_2024_legacy.json"));
        Assert.Equal((82, Duration.Hours(2)), (current.Trains.Length, current.Period));
        Assert.Equal(Routes(current), Routes(legacy));
        Assert.NotEmpty(Shared("demo_takte.json").Trains);
        Assert.NotEmpty(Shared("olten_luzern_current.json").Trains);

        static IEnumerable<string> Routes(Plan plan) => plan.Trains.SelectMany(train => train.Calls.Select(call => $"{train.Id} {call.Point} {call.Stops}"));

        static Plan Shared(string name) => new NetzgrafikFormat().Read(Repository.Shared($"data/netzgrafik/{name}")).Plan;
    }

    private Plan Read(string json) => new NetzgrafikFormat().Read(_files.Write("n.json", json)).Plan;
}
