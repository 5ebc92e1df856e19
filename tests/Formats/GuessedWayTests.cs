using Railtakt.Engine.Scenarios;

namespace Railtakt.Tests.Formats;

/// <summary>Feeds without a map.</summary>
public sealed class GuessedWayTests : IDisposable
{
    private const string Local = "r: A 1:00, B 1:08, C 1:16, D 1:24";
    private const string Express = "ic ic: A 2:00, D 2:18";

    private readonly TinyMap _map = new();

    public GuessedWayTests() => _map.Stations("A 0 0", "B 10 0", "C 20 0", "D 30 0", "E 40 0", "A2 0 0.1", "N 0 6", "Y 5 2");

    public void Dispose() => _map.Dispose();

    [Fact]
    public void AStationUnderTwoIdsIsJoined()
    {
        _map.Feed.Trips(Local, "ic ic: A2 2:00, D 2:18");
        Assert.Equal("A2, ~A, ~B, ~C, D", Load().Plan.Ways()[1]);
    }

    [Fact]
    public void LinesThatSkipDifferentStopsShareTheirSections()
    {
        _map.Feed.Trips("odd: A 1:00, B 1:08, D 1:22, E 1:30", "even: A 2:00, C 2:14, E 2:28");
        Assert.Equal(["A, B, ~C, D, E", "A, ~B, C, ~D, E"], Load().Plan.Ways());
    }

    [Fact]
    public void AStationOnABranchIsNotTakenToBeOnTheMainLine()
    {
        _map.Feed.Trips("main: A 1:00, B 1:08", "branch: A 2:00, Y 2:05, N 2:12");
        Assert.Equal(["A, B", "A, Y, N"], Load().Plan.Ways());
    }

    [Theory]
    [InlineData("2:18", "A, ~B, ~C, D")]
    [InlineData("2:10", "A, D")]
    public void ATrainThatIsFarTooQuickForALineHasItsOwn(string arrival, string way)
    {
        _map.Feed.Trips(Local, $"ic ic: A 2:00, D {arrival}");
        Assert.Equal(way, Load().Plan.Ways()[1]);
    }

    [Fact]
    public void TrainsThatMeetOrNarrowlyMissTheWorksOnAGuessAreNamed()
    {
        _map.Feed.Trips(Local, Express, "near: N 3:00, E 3:30", "away: D 4:00, E 4:08", "later ic: A 9:00, D 9:18");
        const string Works = "possessions: [{ between: [B, C], from: 2026-03-10 00:30, until: 2026-03-10 05:00 }]";
        Assert.Equal(["ic yes", "near no"], Load(more: Works).Doubts());

        var result = _map.Feed.Files.Run($"network: feed\n{Works}\nsteps: [ttap]").Expect(0);
        Assert.Contains("In doubt: 1 train is taken to miss the works, and may run through them: E - N (1).", result.Error + result.Out);
        Assert.Contains("near@2026-03-10,R,N,E,", _map.Feed.Files.Read("out/doubtful-trains.csv"));
    }

    [Theory]
    [InlineData("{ from: A, to: D }", "A, ~B, ~C, D")]
    [InlineData("{ from: D, to: A, via: [C, B] }", "A, ~B, ~C, D")]
    [InlineData("{ from: A, to: D, own_line: yes, lines: [IC] }", "A, D")]
    public void AStatedWayIsBeyondDoubt(string stated, string way)
    {
        _map.Feed.Trips(Local, Express);
        var scenario = Load($", ways: [{stated}]", "possessions: [{ between: [B, C] }]");
        Assert.Equal(way, scenario.Plan.Ways()[1]);
        Assert.Empty(scenario.Doubts());
    }

    [Fact]
    public void ConvertedTracksKeepTheirDoubts()
    {
        _map.Feed.Trips(Local, Express, "near: N 3:00, E 3:30");
        const string Works = "possessions: [{ between: [B, C] }]";
        var (files, doubts) = (_map.Feed.Files, Load(more: Works).Doubts());
        files.Railtakt("convert", files["s.yaml"], files["tracks"], "--to", "tracks").Expect(0);
        Assert.Equal(["ic yes", "near no"], doubts);
        Assert.Equal(doubts, Load(", tracks: tracks", Works).Doubts());

        files.Write("tracks/ways.csv", "from,to,via,way\nA,D,B > C,guessed\nN,E,,\n");
        Assert.Equal(["ic yes"], Load(", tracks: tracks", Works).Doubts());
    }

    [Fact]
    public void AnOwnLineIsNotTheOneThatOtherTrainsAreConfirmedOn()
    {
        _map.Feed.Trips("r: A 1:00, B 1:08", "ic ic: A 2:00, B 2:05");
        var plan = Load(", ways: [{ from: A, to: B }, { from: A, to: B, own_line: yes, lines: IC }]").Plan;
        Assert.Equal(["A, B", "A, ~A waypoint, B"], plan.Ways());
    }

    [Fact]
    public void AWayForOneLineLeavesTheOthers()
    {
        _map.Feed.Trips("r: A 1:00, B 1:08", "ic ic: A 2:00, B 2:05");
        Assert.Equal(["A, B", "A, ~A waypoint, B"], Load(", ways: [{ from: A, to: B, own_line: yes, lines: IC }]").Plan.Ways());
    }

    [Theory]
    [InlineData("ways: [{ from: A, to: Q }]", "s.yaml:1: no station \"Q\".")]
    [InlineData("ways: [{ from: A, to: C }]", "s.yaml:1: no train runs from A to C without a stop. Name two stops in a row.")]
    [InlineData("ways: [{ from: A, to: D, lines: R }]", "s.yaml:1: no train of the line or type \"R\" makes this run.")]
    [InlineData("ways: [{ from: A, to: D, via: D }]", "s.yaml:1: the way names a point twice.")]
    [InlineData("lanes: { ICE: fast }",
        "s.yaml:1: lanes has \"ICE\", which is no line or type of these days' trains. Did you mean \"IC\"?")]
    public void AStatementAboutNothingIsRefused(string option, string message)
    {
        _map.Feed.Trips(Local, Express);
        var result = _map.Feed.Files.Run($"network: {{ path: feed, days: 2026-03-10, {option} }}\nsteps: [ttap]").Expect(2);
        Assert.StartsWith(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ExpressesTakeTheFastLaneUnlessTheScenarioSays()
    {
        _map.Feed.Trips(Local, Express, "skips: A 3:00, D 3:20", "r2: A 4:00, B 4:08, C 4:16");
        Assert.Equal([Lane.Slow, Lane.Fast, Lane.Fast, Lane.Slow], Load().Plan.Trains.Select(train => train.Lane));
        var stated = Load(", lanes: { R: fast, ic: slow }").Plan;
        Assert.Equal([Lane.Fast, Lane.Slow, Lane.Fast, Lane.Fast], stated.Trains.Select(train => train.Lane));
    }

    [Theory]
    [InlineData("0 0, 8 4, 22 4, 30 0", "A, D", "")]
    [InlineData("0 0, 5 0, 15 0, 25 0, 30 0", "A, ~B, ~C, D", "")]
    [InlineData("0 0, 30 0", "A, ~B, ~C, D", "ic yes")]
    [InlineData("0 0, 10 0, 30 0", "A, ~B, ~C, D", "ic yes")]
    [InlineData("0 0, 2 0.7, 28 0.7, 30 0", "A, D", "ic no")]
    public void AShapeShowsTheWayUnlessItOnlyJoinsStations(string shape, string way, string doubts)
    {
        _map.Feed.Trips(Local, Express);
        Draw(shape);
        var scenario = Load(more: "possessions: [{ between: [B, C] }]");
        Assert.Equal((way, doubts), (scenario.Plan.Ways()[1], string.Concat(scenario.Doubts())));
    }

    [Fact]
    public void AFlawedPointOfAShapeIsANote()
    {
        _map.Feed.Trips(Local, Express);
        Draw("0 0, 8 4, 22 4, 30 0", "s,north,8,9");
        var scenario = Load();
        Assert.Equal("shape", scenario.Plan.Between("A", "D").Columns["source"]);
        Assert.Contains(scenario.Notes, note => note.Contains("shapes.txt:6: this point of a shape lacks", StringComparison.Ordinal));
    }

    private Scenario Load(string options = "", string more = "") =>
        _map.Feed.Load($"network: {{ path: feed, days: 2026-03-10{options} }}\n{more}");

    private void Draw(string shape, params string[] more)
    {
        _map.Feed.Write("trips", "trip_id,route_id,service_id,shape_id", "r,r,daily,", "ic,ic,daily,s");
        var rows = shape.Split(", ").Select(TinyMap.Degrees)
            .Select((place, sequence) => FormattableString.Invariant($"s,{place.Latitude},{place.Longitude},{sequence}"));
        _map.Feed.Write("shapes", ["shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence", .. rows.Reverse(), .. more]);
    }
}
