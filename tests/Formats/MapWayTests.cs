namespace Railtakt.Tests.Formats;

public sealed class MapWayTests : IDisposable
{
    private readonly TinyMap _map = new();

    public void Dispose() => _map.Dispose();

    [Theory]
    [InlineData("map.osm")]
    [InlineData("map.osm.pbf")]
    public void LinesPartAtAJunctionAndHaveTheirRealLengths(string name)
    {
        _map.Stations("A 0 0.05", "B 10 0", "C 20 0", "D 8 4");
        _map.Way("0 0, 4 0, 10 0, 20 0");
        _map.Way("4 0, 5 0.2, 8 4");
        _map.Way("0 0, 8 4", "highway=primary", "railway=abandoned");
        _map.Feed.Trips("r: A 1:00, B 1:10, C 1:20", "ic ic: C 2:00, A 2:10", "branch: A 3:00, D 3:10");
        var plan = _map.Load(name: name).Plan;

        Assert.Equal(["A, ~A junction, B, C", "C, ~B, ~A junction, A", "A, ~A junction, D"], plan.Ways());
        Assert.Equal(4.2, plan.Between("A", "A junction").LengthKm ?? 0, 0.25);
        Assert.Equal(9.86, (plan.Between("A", "A junction").LengthKm + plan.Between("A junction", "D").LengthKm) ?? 0, 0.1);
        Assert.All(plan.Infrastructure.Sections, section => Assert.Equal("openstreetmap", section.Columns["source"]));
        Assert.False(plan.Infrastructure[new PointId("A junction")].CanTurn);
        Assert.False(plan.Infrastructure[new PointId("A junction")].HasLoop);
    }

    [Fact]
    public void NoTrainTurnsFromOneLegOfASwitchIntoTheOther()
    {
        // B and C lie on the two legs. Their own line is longer than the way over the switch.
        _map.Stations("B 10 1", "C 10 -1");
        _map.Way("7 0, 8 0, 9 0.2, 10 1, 11 2, 12.5 2, 14 1, 14 -1, 12.5 -2, 11 -2, 10 -1");
        _map.Way("8 0, 9 -0.2, 10 -1");
        _map.Feed.Trips("r: B 1:00, C 1:12");
        Assert.Equal(11.4, _map.Load().Plan.Between("B", "C").LengthKm ?? 0, 0.3);
    }

    [Fact]
    public void ATrainChangesDirectionAtAStationIfItMust()
    {
        _map.Stations("A 0 0", "B 10 1", "C 10 -1");
        _map.Way("-0.3 0, 3 0, 4 0.1, 10 1");
        _map.Way("3 0, 4 -0.1, 10 -1");
        _map.Feed.Trips("r: A 1:00, B 1:10", "through: B 2:00, C 2:25");
        Assert.Equal("B, ~A junction, ~A, ~A junction, C", _map.Load().Plan.Ways()[1]);
    }

    [Theory]
    [InlineData("railway=railway_crossing", "guess")]
    [InlineData("railway=switch", "openstreetmap")]
    public void NoTrainChangesTrackAtADiamond(string tag, string source)
    {
        _map.Stations("A 0 0", "B 20 0", "D 20 3");
        _map.Way("0 0, 10 0, 20 0");
        _map.Way("0 -3, 10 0, 20 3");
        _map.Tag("10 0", tag);
        _map.Feed.Trips("r: A 1:00, B 1:10", "s: A 2:00, D 2:10");
        var plan = _map.Load().Plan;
        Assert.Equal(source, plan.Infrastructure[plan.Trains[1].SectionAfter(plan.Trains[1].Calls.Length - 2)].Columns["source"]);
    }

    [Fact]
    public void OnlyATrainThatIsTooQuickForTheOldLineTakesTheLongerNewOne()
    {
        OldAndNewLine();
        _map.Feed.Trips("r: A 1:00, B 1:20, C 1:40", "slow: A 2:00, C 2:40", "ic ic: A 3:00, C 3:13");
        var scenario = _map.Load(more: "possessions: [{ between: [A, B] }]");
        Assert.Equal(["A, B, C", "A, ~B, C", "A, C"], scenario.Plan.Ways());
        Assert.Equal(["slow yes", "ic no"], scenario.Doubts());
    }

    [Fact]
    public void AStatedWayWinsOverTheMapsChoice()
    {
        OldAndNewLine();
        _map.Feed.Trips("r: A 1:00, B 1:20, C 1:40", "ic ic: C 3:00, A 3:28");
        var scenario = _map.Load(", ways: [{ from: A, to: C, via: B }]", more: "possessions: [{ between: [A, B] }]");
        Assert.Equal("C, ~B, A", scenario.Plan.Ways()[1]);
        Assert.Empty(scenario.Doubts());
    }

    [Fact]
    public void LinesThatCrossOrRunBesideEachOtherWithoutSwitchesShareNothing()
    {
        _map.Stations("A 0 0", "B 10 0", "C 20 0", "N 5 8", "S 5 -8", "P 0 3", "Q 20 3");
        _map.Way("0 0, 20 0");
        _map.Way("5 8, 5 -8");
        _map.Way("0 3, 7 0.04, 13 0.04, 20 3");
        _map.Feed.Trips("r: A 1:00, B 1:10, C 1:20", "s: N 2:00, S 2:15", "t: P 3:00, Q 3:20");
        Assert.Equal(["A, B, C", "N, S", "P, Q"], _map.Load().Plan.Ways());
    }

    [Fact]
    public void TwoLinesBetweenTheSameStationsAreToldApartByAPoint()
    {
        OldAndNewLine();
        _map.Feed.Trips("slow: A 2:00, C 2:40", "ic ic: A 3:00, C 3:13");
        Assert.Equal(["A, C", "A, ~A waypoint, C"], _map.Load().Plan.Ways().Select(way => way.Replace("C waypoint", "A waypoint")));
    }

    [Fact]
    public void StopsAndRunsBeyondTheMapAreNamedAndGuessed()
    {
        _map.Stations("A 0 0", "B 10 0", "C 20 0", "D 30 0");
        _map.Way("0 0, 14 0");
        _map.Way("15 0, 20 0");
        _map.Feed.Trips("r: A 1:00, B 1:10, C 1:20, D 1:30");
        var scenario = _map.Load();
        var sources = scenario.Plan.Infrastructure.Sections.Select(section => section.Columns["source"]);
        Assert.Equal(["openstreetmap", "guess", "guess"], sources);
        Assert.Contains(scenario.Notes, note => note.Contains("map.osm within 600 m (1): D.", StringComparison.Ordinal));
        Assert.Contains(scenario.Notes, note => note.Contains("no way that their time allows (1): B - C.", StringComparison.Ordinal));
    }

    [Fact]
    public void ConvertedTracksGiveTheSameWaysAndTakeCorrections()
    {
        OldAndNewLine();
        _map.Feed.Trips("r: A 1:00, B 1:20, C 1:40", "slow: A 2:00, C 2:40", "late: A 4:00, C 4:40", "ic ic: A 3:00, C 3:13");
        var (files, derived) = (_map.Feed.Files, _map.Load().Plan);
        files.Railtakt("convert", files["s.yaml"], files["tracks"], "--to", "tracks").Expect(0);
        var reused = _map.Feed.Day(more: ", tracks: tracks");
        Assert.Equal(derived.Text(), reused.Text());
        Assert.Equal(derived.Between("A", "B").Columns, reused.Between("A", "B").Columns);

        files.Write("tracks/ways.csv", "from,to,via\nC,A,B\n");
        Assert.All(_map.Feed.Day(more: ", tracks: tracks").Trains, train => Assert.Equal(3, train.Calls.Length));
    }

    [Fact]
    public void AMisplacedStopIsPutOnTheLineBetweenItsNeighbours()
    {
        _map.Stations("A 0 0", "B 5 0.8", "C 10 0");
        _map.Way("0 0, 10 0");
        _map.Feed.Trips("r: A 1:00, B 1:05, C 1:10", "ic ic: A 2:00, C 2:07");
        Assert.Equal(["A, B, C", "A, ~B, C"], _map.Load().Plan.Ways());
    }

    [Theory]
    [InlineData("A, B", "ic no")]
    [InlineData("A, C", "r no")]
    public void AMappedRunAndAGuessedOneBesideItAreNamedWhenTheOtherIsClosed(string between, string doubt)
    {
        _map.Stations("A 0 0", "B 8 2", "C 20 0");
        _map.Way("0 0, 20 0");
        _map.Feed.Trips("r: A 1:00, B 1:08", "ic ic: A 2:00, C 2:12");
        Assert.Equal([doubt], _map.Load(more: $"possessions: [{{ between: [{between}] }}]").Doubts());
    }

    [Fact]
    public void TwoStopsAtOnePlaceLieOnTheLine()
    {
        _map.Stations("A 0 0", "B 10 0", "B2 10 0", "C 20 0");
        _map.Way("0 0, 20 0");
        _map.Feed.Trips("r: A 1:00, B 1:10, B2 1:11, C 1:20", "s: A 2:00, B 2:10, C 2:20", "t: A 3:00, B2 3:10, C 3:20");
        var plan = _map.Load().Plan;
        Assert.All(plan.Trains.Skip(1), train => Assert.Equal(4, train.Calls.Length));
    }

    [Fact]
    public void WorksOnALineThatNoTrainUsesAreQuestioned()
    {
        _map.Stations("A 0 0", "B 3 20", "C 6 0");
        _map.Way("0 0, 0 15, 1 19, 3 20, 5 19, 6 15, 6 0");
        _map.Feed.Trips("r: A 1:00, B 1:20, C 1:40");
        var notes = _map.Load(more: "possessions: [{ between: [A, C] }]").Notes;
        Assert.Contains(notes, note => note.StartsWith("In doubt: A - C is taken to mean 43 km by B,", StringComparison.Ordinal));
    }

    private void OldAndNewLine()
    {
        _map.Stations("A 0 0", "B 20 0", "C 40 0");
        _map.Way("0 0, 0.5 0, 20 0, 39.5 0, 40 0", "maxspeed=80");
        _map.Way("0.5 0, 10 4, 30 4, 39.5 0", "maxspeed=155 mph", "highspeed=yes");
    }
}
