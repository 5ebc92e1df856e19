using Railtakt.Ttap;
using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public sealed class OverruleTests
{
    private static readonly Plan Line = Tiny.Plan("T R: A 0, B 10-11, C 20-21, D 30", "U R: D 10, C 19-30, B 39-40, A 50").WithKm(10);

    // Left alone, U waits for T; if it may not wait, one of them goes.
    private static readonly Plan Meeting = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22").LeavingPlatforms("B", 1);

    // Nobody rides from end to end, so the way by X is not worth taking.
    private static readonly Plan TwoWays = Tiny.Plan("ic IC: A 0, B 10, C 20, D 30", "r R: A 30, X 50, D 70")
        .WithKm(30).Carrying("A-B 100", "C-D 100").Possessing("B-C");

    private static readonly TtapOptions ForPassengers = Adjusting.Free with { Objective = Aim.Passengers };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATrainTurnsWhereItIsToldAndTakesTheOtherOnesWayBack(bool isDated)
    {
        var plan = (isDated ? Line.OnADay() : Line).Possessing("C-D");
        Assert.Equal("T: A 0, B 10-11, C 20", plan.Adjust(Adjusting.ForTrains).Trains()[0]);

        var result = plan.Adjust(With(Adjusting.ForTrains, "T", Ruling.Turn, "B"));
        Assert.Equal(["T: A 0, B 10", "U: B 40, A 50"], result.Trains());
        Assert.Equal(["T > U"], result.Turnarounds());
        Assert.Contains(result.Changes("train", "cause"), row => row.StartsWith('T') && row.Contains("planner", StringComparison.Ordinal));
    }

    [Fact]
    public void ACancelledTrainLeavesItsRoomToTheOthers()
    {
        var result = Meeting.Adjust(With(Adjusting.Free, "T", Ruling.Cancel));
        Assert.Equal(["U: C 3, B 11-12, A 22"], result.Trains());
        Assert.Equal(Status.Optimal, result.Status);
    }

    [Theory]
    [InlineData("T")]
    [InlineData("U")]
    public void AKeptTrainRunsWhole(string train)
    {
        var result = Meeting.Adjust(With(Adjusting.Free with { MaxDelay = Duration.Zero }, train, Ruling.Keep));
        Assert.Equal(3, Assert.Single(result.Timetable().Trains, running => running.Id == train).Calls.Length);
    }

    [Fact]
    public void ATrainIsDivertedThoughThatDoesNotPay()
    {
        Assert.Equal(0, TwoWays.Adjust(ForPassengers).Figure("diverted"));
        Assert.Contains("ic: A 0, ~X 19.5, D 39", TwoWays.Adjust(With(ForPassengers, "ic", Ruling.Divert)).Trains());
    }

    [Fact]
    public void AKeptTrainIsNotDivertedThoughThatWouldPay()
    {
        var plan = TwoWays.Carrying("A-D 900");
        Assert.Equal(1, plan.Adjust(ForPassengers).Figure("diverted"));
        var trains = plan.Adjust(With(ForPassengers, "ic", Ruling.Keep)).Trains();
        Assert.Superset(new HashSet<string> { "ic.1: A 0, B 10", "ic.2: C 20, D 30" }, trains.ToHashSet());
    }

    [Fact]
    public void ADiversionThatIsNotToBeHadIsExplained()
    {
        var noWay = Line.Possessing("C-D").Adjust(With(ForPassengers, "T", Ruling.Divert));
        Assert.Equal(Status.Infeasible, noWay.Status);
        Assert.Contains(noWay.Notes, note => note.StartsWith("No way leads T round works", StringComparison.Ordinal));
        Assert.Contains(
            "Passenger trains are diverted only with objective: passengers.",
            TwoWays.Adjust(With(Adjusting.ForTrains, "ic", Ruling.Divert)).Notes);
    }

    [Fact]
    public void OneRunOfADayIsOverruledFarFromTheWorksAndItsPassengersCount()
    {
        var day = Line.OnADay().Every(60, 12).Carrying("A-D 60").Possessing("C-D").During(0, 60);
        var free = day.Adjust(Adjusting.Free);
        var overruled = day.Adjust(With(Adjusting.Free, "T10", Ruling.Cancel));
        Assert.Equal(["T10: A 540, B 550-551, C 560-561, D 570"], free.Trains().Except(overruled.Trains()));
        Assert.True(overruled.Figure("passenger_harm_min") > free.Figure("passenger_harm_min"));
    }

    [Theory]
    [InlineData("turn", null, "a turn needs a station")]
    [InlineData("turn", "D", "T makes no stop on its way at D")]
    [InlineData("turn", "C", "trains may not turn at C")]
    [InlineData("cancel", "B", "this decision is for the whole train")]
    public void AnOverruleThatMakesNoSenseIsRefusedAtItsLine(string decision, string? at, string message)
    {
        using var files = new Workspace();
        files.Write("net", Line.WithPoint("C", point => point with { CanTurn = false }));
        var overrule = $"{{ train: T, decision: {decision}{(at is null ? "" : $", at: {at}")} }}";
        var outcome = files.Run($"network: net\nsteps:\n  - use: ttap\n    overrules: [{overrule}]").Expect(2);
        Assert.StartsWith($"s.yaml:4: {message}", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void AStartFromTheLastPlanEndsAsWellAsAFreshOne(bool isDated, bool isForPassengers)
    {
        var plan = (isDated ? Line.OnADay() : Line).Carrying("A-D 40", "C-A 25").Possessing("C-D").LeavingPlatforms("B", 1);
        var free = isForPassengers ? ForPassengers : Adjusting.ForTrains;
        var context = new StepContext(Adjusting.Backend("cp-sat")) { Memory = new() };
        TtapOptions[] runs = [free, With(free, "T", Ruling.Turn, "B"), With(free, "U", Ruling.Cancel), free];
        foreach (var options in runs)
        {
            var warm = new TtapStep(options).Run(plan, context);
            Assert.NotNull(LastPlan.For(plan, options, context));
            Assert.Equal(plan.Adjust(options).Trains(), warm.Trains());
        }

        Assert.Null(LastPlan.For(plan.Possessing("A-B"), free, context));
        Assert.Null(LastPlan.For(plan, free with { MaxDelay = Duration.Minutes(1) }, context));
    }

    [Fact]
    public void AHurriedRunKeepsTheStopsOfTrainsThatStandIn()
    {
        var plan = Tiny.Plan(
                "ic IC: A 0, ~H 10, B 20, C 30", "ci IC: C 35, B 45, ~H 55, A 65",
                "r R: X 0, A 15, H 27", "s R: H 40, A 52, X 67", "other R: C 0, D 9")
            .WithKm(5).WithPoint("A", point => point with { CanTurn = false }).Carrying("A-H 90", "H-A 90").Possessing("X-A");
        var context = new StepContext(Adjusting.Backend("cp-sat")) { Memory = new() { IsHurried = true } };
        Assert.Equal(2, new TtapStep(ForPassengers).Run(plan, context).Figure("added_stops"));
        Assert.Equal(2, new TtapStep(With(ForPassengers, "other", Ruling.Cancel)).Run(plan, context).Figure("added_stops"));
    }

    [Fact]
    public void ADecisionThatIsTakenBackInAHurryBringsTheDiversionBackAndNoProof()
    {
        var plan = TwoWays.Carrying("A-D 900");
        var context = new StepContext(Adjusting.Backend("cp-sat")) { Memory = new() { IsHurried = true } };
        TtapOptions[] runs = [ForPassengers, With(ForPassengers, "ic", Ruling.Keep), ForPassengers];
        var results = Array.ConvertAll(runs, options => new TtapStep(options).Run(plan, context));
        Assert.Equal([true, false, true], results.Select(result => result.Trains().Contains("ic: A 0, ~X 19.5, D 39")));
        Assert.Equal((Status.Feasible, null), (results[^1].Status, results[^1].Bound));
    }

    [Fact]
    public void ATurnGivesUpTheWayToAClosureAndNotToANearerSlowStretch()
    {
        var plan = Line.Possessing("C-D").Possessing("A-B", null, extraMinutes: 1);
        Assert.Equal("T: A 0, B 11", plan.Adjust(With(Adjusting.ForTrains, "T", Ruling.Turn, "B")).Trains()[0]);
    }

    [Fact]
    public void ATrainWithoutADayIsOverruledOnEveryDayAndDivertedOnlyWhereItMeetsWorks()
    {
        using var files = new Workspace();
        files.Write("net", TwoWays with { Possessions = [] });
        const string Nights = """
            network: { path: net, service: 6:00-23:00 }
            possessions: [{ between: [B, C], from: 2026-03-09, until: 2026-03-11, daily: 21:00-22:00 }]
            steps: [{ use: ttap, overrules: [{ train: ic, decision: divert }, { train: r, decision: cancel }] }]
            """;
        var outcome = files.Run(Nights, "--json").Expect(0);
        Assert.Equal((3, 3 * 17), (outcome.Figure("diverted"), outcome.Figure("cancelled")));
    }

    [Fact]
    public void ALongWayIsNotGivenUpToSaveASetUnlessItsHoursAreFreeAndIsThenPointedOut()
    {
        var plan = Tiny.Plan("T R: A 0, B 60, C 70", "U R: C 0, B 10, A 70", "x IC: A 30, B 90").OnADay()
            .WithKm(60).Carrying("A-B 1").Possessing("B-C").During(0, 600);
        var kept = plan.Adjust(Adjusting.Free);
        Assert.Equal(["T", "U"], kept.Timetable().Trains.Where(train => train.Type == "R").Select(train => train.Original?.Value));
        Assert.DoesNotContain(kept.Notes, note => note.Contains("a long way", StringComparison.Ordinal));

        var result = plan.Adjust(Adjusting.Free with { Passengers = new() { LostHourPrice = 0 } });
        Assert.DoesNotContain(result.Timetable().Trains, train => train.Original == "T");
        Assert.Contains(result.Notes, note => note.Contains("a long way that is open: T (A - B, 60 km)", StringComparison.Ordinal));
    }

    [Fact]
    public void ADiversionCostsTheClosedRunningWhoeverChoosesItAndBusesTakeThatPriceOver()
    {
        var plan = TwoWays with { Trains = Tiny.Plan("ic IC: A 0, B 10, C 16, D 30", "r R: A 30, X 50, D 70").Trains };
        var ordered = With(ForPassengers, "ic", Ruling.Divert);
        var priced = plan.Adjust(ordered);
        var free = plan.Adjust(ordered with { Passengers = new() { LostHourPrice = 0 } });
        Assert.Equal(1000 * 6 / 60, priced.Figure("harm") - free.Figure("harm"));
        Assert.Equal(PricesIn(free), PricesIn(priced), 3);

        static double PricesIn(StepResult result) => result.Timetable().Adjustment?.Passengers?.Prices ?? double.NaN;
    }

    private static TtapOptions With(TtapOptions options, string train, Ruling decision, string? at = null) =>
        options with { Overrules = [new() { Train = train, Decision = decision, At = at is null ? default(PointId?) : new(at) }] };
}
