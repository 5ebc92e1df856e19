using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public sealed class PassengerObjectiveTests
{
    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    [Fact]
    public void TheEmptyTrainGivesWayToTheFullOne()
    {
        var plan = Tiny.Plan(
            "ic IC: P 0, X 20-21, Y 35-36, Q 55", "ci IC: Q 30, Y 49-50, X 64-65, P 85", "r R: X 52, Y 69", "s R: Y 20, X 37")
            .WithKm(20).Possessing("X-Y", openTracks: 1).Carrying("P Q 900", "Q P 900", "X Y 5", "Y X 5");
        var result = plan.Adjust(ForPassengers with { MaxDelay = Duration.Minutes(2) });
        Assert.Equal(plan.Text()[..2], result.Trains());
        Assert.InRange(result.Figure("passenger_harm_min"), 1, 300);
    }

    [Theory]
    [InlineData(600, "s: B 14, C 24")]
    [InlineData(1, "s: B 13, C 23")]
    public void AConnectionIsHeldIfThatSavesMoreThanItCosts(int changing, string onward)
    {
        var plan = Tiny.Plan("r: A 0, B 10", "s: B 13, C 23", "t: C 30, B 40").WithKm(30).Possessing("A-B", null, extraMinutes: 1)
            .Carrying($"A C {changing}", "B C 300");
        Assert.Equal(onward, plan.Adjust(ForPassengers).Trains()[1]);
    }

    [Fact]
    public void TrainsPassAClosedHalt()
    {
        var plan = Tiny.Plan("r: A 0, H 5-6, B 11", "s: B 30, H 35-36, A 41")
            .WithKm(8).LeavingPlatforms("H", 0).Carrying("A B 500", "H B 4");
        var result = plan.Adjust(ForPassengers);
        Assert.Equal(["r: A 0, ~H 6, B 11", "s: B 30, ~H 36, A 41"], result.Trains());
        Assert.Equal(["skipped-stop | r | H", "skipped-stop | s | H"], result.Changes("change", "train", "from"));
        Assert.Equal(["H | B | 4"], result.Rows("buses", "from", "to", "passengers"));
        Assert.Empty(plan.Adjust(ForPassengers with { Measures = new() { NoSkippedStops = ["all"] } }).Trains());
    }

    [Fact]
    public void AnExpressStopsToTurnNearTheWorks()
    {
        var plan = Tiny.Plan("ic IC: A 0, ~B 30, C 32", "ci IC: C 50, ~B 52, A 82", "r R: A 10, B 50", "s R: B 0, A 40")
            .WithKm(60).Possessing("B-C").Carrying("A C 400", "C A 400");
        var result = plan.Adjust(ForPassengers);
        Assert.Equal(["ic: A 0, B 30.5", "ci: B 52, A 82"], result.Trains()[..2]);
        Assert.Equal(["B | C | 400", "C | B | 400"], result.Rows("buses", "from", "to", "passengers"));
        Assert.Equal(2, plan.Adjust(ForPassengers with { Measures = new() { NoAddedStops = ["IC"] } }).Trains().Length);
    }

    [Fact]
    public void AnExpressStandsInForAStoppingTrainThatCannotRun()
    {
        var plan = Tiny.Plan(
            "ic IC: A 0, ~H 10, B 20, C 30", "ci IC: C 35, B 45, ~H 55, A 65", "r R: X 0, A 15, H 27", "s R: H 40, A 52, X 67")
            .WithKm(15).WithPoint("A", point => point with { CanTurn = false }).Possessing("X-A").Carrying("H A 60", "A H 60", "A C 20");
        var result = plan.Adjust(ForPassengers);
        Assert.Equal(["ic: A 0, H 10.5-11.5, B 22, C 32", "ci: C 35, B 45, H 55.5-56.5, A 67"], result.Trains());
        Assert.Contains("Open stations without trains: X.", result.Notes);
    }

    [Theory]
    [InlineData("A D 800", "", 30, true)]
    [InlineData("A B 800", "", 30, false)]
    [InlineData("A D 800", "R; IC", 30, false)]
    [InlineData("A D 800", "", 5, false)]
    public void ATrainIsDivertedIfThatIsBetterAndAllowed(string demand, string barred, int maxDetour, bool isDiverted)
    {
        var plan = WithSecondLine().Carrying(demand);
        var sections = plan.Infrastructure.Sections.Select(section => section.Id == new SectionId("A", "X")
            ? section with { Columns = new([new("barred", barred)]) }
            : section);
        plan = plan with { Infrastructure = new(plan.Infrastructure.Points, sections) };
        var result = plan.Adjust(ForPassengers with { Measures = new() { MaxDetour = Duration.Minutes(maxDetour) } });
        Assert.Equal(isDiverted, result.Trains().Contains("ic: A 0, ~X 19.5, D 39"));
        Assert.Equal(isDiverted ? 2 : 0, result.Figure("diverted"));
    }

    [Fact]
    public void OnRealDaysOnlyTheTrainsThatMeetTheWorksAreDiverted()
    {
        var plan = (WithSecondLine() with { Possessions = [] }).Every(60, 6).OnADay()
            .Possessing("B-C").During(120, 240).Carrying("A D 800");
        var result = plan.Adjust(Adjusting.Free);
        Assert.Equal(["ic3", "ci3", "ic4", "ci4"], result.Changes("train"));
        Assert.Equal(4, result.Figure("diverted"));
        Assert.DoesNotContain(result.Notes, note => note.Contains("estimated from", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(170, null)]
    [InlineData(240, "Open stations without trains: C (2026-03-07 02:08 to 2026-03-07 03:58).")]
    public void OnRealDaysAStationIsNamedIfItHasNoTrainForAnHour(int until, string? note)
    {
        var plan = Tiny.Plan("r: A 0, B 5, C 8", "s: C 18, B 21, A 26").Every(20, 18).OnADay().WithKm(10).Carrying("A C 50", "A B 50");
        var result = plan.Possessing("B-C").During(123, until).Adjust(ForPassengers with { MaxDelay = Duration.Zero });
        Assert.Equal(note, result.Notes.SingleOrDefault(told => told.StartsWith("Open stations", StringComparison.Ordinal)));
        Assert.Equal([$"A | C | {result.Figure("passenger_harm_min")}"], result.Rows("losses", "origin", "destination", "lost_min"));
    }

    [Fact]
    public void APinnedTrainGetsNoMeasure()
    {
        using var files = new Workspace();
        files.Write("net", Tiny.Plan("ic IC: A 0, ~H 10, B 20", "r R: X 0, A 15, H 27", "s R: H 40, A 52, X 67")
            .WithKm(15).WithPoint("A", point => point with { CanTurn = false }).Carrying("A H 600"));
        const string Scenario = "network: net\npossessions: [{ between: [X, A] }]\nsteps: [{ use: ttap, objective: passengers }]\n";
        Assert.Equal(1, files.Run(Scenario, "--json").Expect(0).Figure("added_stops"));
        Assert.Equal(0, files.Run(Scenario + "operating_rules: [{ use: pin, train: ic }]", "--json").Expect(0).Figure("added_stops"));
    }

    [Fact]
    public void PassengersAreCountedOneByOne()
    {
        var plan = Tiny.Plan("r: A 0, B 10").Every(10, 6).WithKm(10).Carrying("A B 600");
        var late = plan with { Trains = plan.Trains.SetItem(0, Tiny.Train("r1: A 0, X 5, B 10")) };
        var tracks = Tiny.Plan("r: A 0, X 5, B 10, A 20").WithKm(10).Infrastructure;
        var result = (late with { Infrastructure = tracks }).Possessing("A-X", null, extraMinutes: 4).Adjust(Adjusting.Free);
        Assert.Equal((100, 400), (result.Figure("passengers_delayed"), result.Figure("passenger_delay_min")));
    }

    [Theory]
    [InlineData("{ use: ttap }", false, false)]
    [InlineData("{ use: ttap, objective: passengers }", false, true)]
    [InlineData("{ use: ttap, measures: { max_detour: 10min } }", false, true)]
    [InlineData("{ use: ttap }", true, true)]
    [InlineData("{ use: ttap, delay_weight: 1 }", true, false)]
    [InlineData("{ use: ttap, objective: trains }", true, false)]
    public void TheDefaultIsPassengersOnRealDaysOnly(string step, bool isDated, bool isForPassengers)
    {
        using var files = new Workspace();
        files.Write("net", Tiny.Plan("r: A 0, B 10, C 20", "s: C 30, B 40, A 50"));
        var times = isDated ? ", from: 2026-03-07 09:00, until: 2026-03-07 12:00" : "";
        var result = files.Run($"network: net\npossessions: [{{ between: [B, C]{times} }}]\nsteps: [{step}]", "--json").Expect(0);
        Assert.Equal(isForPassengers, result.Figure("passenger_harm_min") > 0);
        Assert.Equal(isForPassengers, result.Out.Contains("estimated from the timetable", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("cancel_weight: 5", "s.yaml:2: this price is for objective: trains.")]
    [InlineData("measures: { no_diversions: [ICE] }", "s.yaml:2: no train has the line or type \"ICE\". Did you mean \"IC\"?")]
    public void OptionsThatCannotApplyAreRefused(string option, string message)
    {
        using var files = new Workspace();
        files.Write("net", Tiny.Plan("r IC: A 0, B 10"));
        var result = files.Run($"network: net\nsteps: [{{ use: ttap, objective: passengers, {option} }}]").Expect(2);
        Assert.StartsWith(message, result.Error, StringComparison.Ordinal);
    }

    private static Plan WithSecondLine() => Tiny
        .Plan("ic IC: A 0, B 10, C 20, D 30", "ci IC: D 28, C 38, B 48, A 58", "r R: A 30, X 50, D 70", "s R: D 55, X 75, A 95")
        .WithKm(30).Possessing("B-C");
}
