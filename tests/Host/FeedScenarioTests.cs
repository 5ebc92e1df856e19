using Railtakt.Tests.Formats;

namespace Railtakt.Tests.Host;

/// <summary>What a planner with nothing but a feed gives, and gets back.</summary>
public sealed class FeedScenarioTests : IDisposable
{
    private const string Closure = """
        network: feed
        possessions: [{ between: [Ceton, Deton], from: 2026-03-10 08:00, until: 2026-03-10 09:00 }]
        steps: [ttap]

        """;

    private const string Header = "origin,destination,passengers\n";

    private readonly TinyFeed _feed = new();

    public FeedScenarioTests() => _feed.Trips("out r daily 3: A 8:15, B 8:25, C 8:35, D 8:45, E 8:55");

    private Workspace Files => _feed.Files;

    public void Dispose() => _feed.Dispose();

    [Fact]
    public void ADemandTableByNamesOrIdsReplacesTheEstimate()
    {
        var outcome = Run("Origin;Destination;Passengers\naton;Eton;12,5\nA;B;40\n").Expect(0);
        Assert.DoesNotContain("estimated from the timetable", outcome.Out, StringComparison.Ordinal);
        Assert.Equal(Header + "A,E,12.5\nA,B,40\n", Files.Read("out/demand.csv"));
        Assert.StartsWith("A,E,", Assert.Single(Lines("out/losses.csv")[1..]), StringComparison.Ordinal);
    }

    [Fact]
    public void DemandOfStationsThatTheNetworkLacksIsLeftOutWithANote()
    {
        var outcome = Run(Header + "Aton,Eton,30\nAton,Zeton,10\n").Expect(0);
        const string Note = "od.csv:3: the network has no station \"Zeton\", so 25% of the demand is left out.";
        Assert.Contains(Note, outcome.Out + outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Aton,Eton,many", "od.csv:2", "passengers cannot be \"many\"")]
    [InlineData("Aton,Eton,5\nAton,Beton,-1", "od.csv:3", "passengers cannot be \"-1\"")]
    [InlineData("Aton,,5", "od.csv:2", "destination is empty")]
    [InlineData("Atton,Eton,5", "od.csv:2", "Did you mean \"Aton\"?")]
    [InlineData("Aton,Eton,0\nAton,A,5", "od.csv", "no row has passengers")]
    public void AFaultyDemandTableIsBadInput(string rows, string place, string words)
    {
        var error = Run(Header + rows).Expect(2).Error;
        Assert.Contains(place, error, StringComparison.Ordinal);
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    [Fact]
    public void NotesAndTablesNameStationsAndTheTablesKeepTheirIds()
    {
        var outcome = Files.Run(Closure).Expect(0);
        Assert.Contains("At Ceton, no train leaves", outcome.Out, StringComparison.Ordinal);
        var changes = Lines("out/changes.csv");
        var cells = changes[0].Split(',').Zip(changes[1].Split(',')).ToDictionary();
        Assert.Equal(("C", "D", "C - D closed"), (cells["from"], cells["to"], cells["cause"]));
        Assert.Equal(("Ceton", "Deton", "Ceton - Deton closed"), (cells["from_in_words"], cells["to_in_words"], cells["cause_in_words"]));
    }

    [Fact]
    public void ConflictsNameStationsInCheckAndInTheTableOfThoseKept()
    {
        _feed.Trips("out r daily 3: A 8:15, B 8:25, C 8:35, D 8:45", "one r daily 5: A 12:00, B 12:10", "two r daily 7: A 12:01, B 12:11");
        Files.Run(Closure).Expect(0);
        const string Words = "7@2026-03-10 leaves Aton 1min after 5@2026-03-10";
        var kept = Lines("out/kept-conflicts.csv");
        Assert.Equal("rule,place,time,trains,message,place_in_words,message_in_words", kept[0]);
        Assert.StartsWith("headway,A - B,", kept[1], StringComparison.Ordinal);
        Assert.Contains($",Aton - Beton,\"{Words}", kept[1], StringComparison.Ordinal);

        var scenario = Files.Write("s.yaml", Closure);
        Assert.Contains($"Aton - Beton at 2026-03-10 12:01: {Words}", Files.Railtakt("check", scenario).Out, StringComparison.Ordinal);
        Assert.Contains("\"A - B\"", Files.Railtakt("check", scenario, "--json").Out, StringComparison.Ordinal);
    }

    private string[] Lines(string file) => Files.Read(file).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private Outcome Run(string demand)
    {
        Files.Write("od.csv", demand);
        return Files.Run(Closure + "demand: od.csv");
    }
}
