using System.Text.Json.Nodes;
using Railtakt.Core.Editing;
using Railtakt.Formats.Netzgrafik;

namespace Railtakt.Tests.Formats;

/// <summary>Whatever is exported keeps its times when the editor works out the hours again.</summary>
public sealed class NetzgrafikEditorTests : IDisposable
{
    private const int Points = 7;

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(1, 120)]
    [InlineData(2, 120)]
    [InlineData(3, 60)]
    public void TheEditorsOwnLoadAndSaveChangeNoTime(int seed, int period)
    {
        var editor = Repository.Shared("tools/netzgrafik_editor.cjs");
        Assert.SkipUnless(Programs.IsInstalled("node"), "Needs Node.js.");
        var plan = Drawn(seed, period);
        new NetzgrafikFormat().Write(plan, [], _files["a.json"]);
        Programs.Run("node", [editor, _files["a.json"], _files["b.json"]]).Expect(0);
        Assert.Equal(Runs(plan), Runs(new NetzgrafikFormat().Read(_files["b.json"]).Plan));
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(5, false)]
    public void WithoutPortsTheSectionsAreJoinedAndTheHoursWorkedOut(int seed, bool hasEmptyLists)
    {
        var plan = Drawn(seed, 120);
        new NetzgrafikFormat().Write(plan, [], _files["a.json"]);
        var whole = new NetzgrafikFormat().Read(_files["a.json"]).Plan;
        var document = JsonNode.Parse(_files.Read("a.json"));
        foreach (var node in document?["nodes"]?.AsArray().OfType<JsonObject>() ?? [])
        {
            node["ports"] = new JsonArray();
            Assert.True(hasEmptyLists || (node.Remove("ports") && node.Remove("transitions")));
        }

        var read = new NetzgrafikFormat().Read(_files.Write("b.json", $"{document}")).Plan;
        Assert.Equal(whole.Trains.Length, read.Trains.Length);
        Assert.Equal(Runs(plan), Runs(read));
    }

    [Theory]
    [InlineData(true, "R-a1: A 5, ~B 15, C 25")]
    [InlineData(false, "R-a1: A 5, B 15, C 25")]
    public void WithoutPortsANodeSaysWhichCategoriesPassIt(bool passes, string train)
    {
        var path = _files.Write("n.json", $$$"""
            {"nodes": [{"id": 1, "betriebspunktName": "A"}, {"id": 3, "betriebspunktName": "C"},
              {"id": 2, "betriebspunktName": "B", "trainrunCategoryHaltezeiten": {"D": {"no_halt": {{{(passes ? "true" : "false")}}} }} }],
             "trainrunSections": [{{{Section(1, 5)}}}, {{{Section(2, 15)}}}],
             "trainruns": [{"id": 1, "categoryId": 0, "frequencyId": 0, "direction": "one_way"}],
             "metadata": {"trainrunCategories": [{"id": 0, "shortName": "R", "fachCategory": "D"}],
              "trainrunFrequencies": [{"id": 0, "frequency": 60}]}}
            """);
        Assert.Equal([train], new NetzgrafikFormat().Read(path).Plan.Text());

        static string Section(int from, int leaves) => $$"""
            {"id": {{from}}, "trainrunId": 1, "sourceNodeId": {{from}}, "targetNodeId": {{from + 1}},
             "sourceDeparture": {"time": {{leaves}} }, "targetArrival": {"time": {{leaves + 10}} },
             "targetDeparture": {"time": 0}, "sourceArrival": {"time": 10} }
            """;
    }

    // Every run from one point to the next, with its time in two hours.
    private static string[] Runs(Plan plan) =>
    [
        .. (from planned in plan.Trains
            from train in planned.Repeated(plan.Period, default, new(7200))
            from position in Enumerable.Range(0, train.Calls.Length - 1)
            let call = train.Calls[position]
            select $"{call.Point} {call.Departure.Within(Duration.Hours(2))} {train.Calls[position + 1].Point} {train.RunAfter(position)}")
            .Order(StringComparer.Ordinal),
    ];

    // With rings, reversals, points on one spot, runs and stops of over an hour, odd seconds, and arrivals on the hour.
    private static Plan Drawn(int seed, int period)
    {
        var random = new Random(seed);
        var trains = new List<string>();
        for (var line = 0; line < 60; line++)
        {
            List<int> way = [random.Next(Points)];
            for (var legs = random.Next(1, 5); legs > 0; legs--)
            {
                way.Add((way[^1] + random.Next(1, Points)) % Points);
            }

            trains.Add(Timed($"a{line} L{line}", way, random));
            trains.AddRange(random.Next(3) > 0 ? [Timed($"b{line} L{line}", [.. way.AsEnumerable().Reverse()], random)] : []);
        }

        var plan = Tiny.Plan([.. trains]) with { Period = Duration.Minutes(period) };
        var points = plan.Infrastructure.Points
            .Select(point => point with { Latitude = 50 + random.Next(3), Longitude = 8 + random.Next(3) });
        return plan with { Infrastructure = new([.. points], plan.Infrastructure.Sections) };
    }

    private static string Timed(string name, List<int> way, Random random)
    {
        var unit = random.GetItems([1, 60, 600, 1200], 1)[0];
        var (time, calls) = (unit * random.Next(7200 / unit), new List<string>());
        foreach (var (position, point) in way.Index())
        {
            var dwell = position == 0 || position == way.Count - 1 ? 0 : unit * random.Next((random.Next(8) == 0 ? 9000 : 1300) / unit);
            calls.Add(FormattableString.Invariant($"P{point} {time / 60.0}-{(time + dwell) / 60.0}"));
            time += dwell + (unit * random.Next(1, 8000 / unit));
        }

        return $"{name}: {string.Join(", ", calls)}";
    }
}
