using Railtakt.Core.Checking;
using Railtakt.Ttap;
using Railtakt.Ttap.Freight;
using Railtakt.Ttap.Pins;

namespace Railtakt.Tests.Ttap;

public class FreightTests
{
    // At 60 km/h a kilometre is a minute; starting and braking take one more each.
    internal static readonly FreightOptions Rules = new()
    {
        MaxSpeed = 60,
        MinSpeed = 40,
        StartingTime = Duration.Minutes(1),
        BrakingTime = Duration.Minutes(1),
    };

    private static readonly TtapOptions Options = Adjusting.Free with { Freight = Rules };

    [Fact]
    public void TheShortestOpenRouteIsRunAtTopSpeedAndPricedAsInThePaper()
    {
        var result = Detours().Adjust(Options);
        Assert.Equal(["F: A 0, ~B 7, Z 14"], result.Trains());
        Assert.Equal((2 + 1) * 4 * 60, result.Objective);
        Assert.Equal(["reroute | 240 | A, B, Z | A - Z closed"], result.Changes("change", "delay_s", "route", "cause"));
    }

    [Fact]
    public void TheNewPathIsComparedWithThePlannedOne() => Assert.Equal(
        ["F | 600 | 2760 | 0 | 1 | 1"],
        (Detours().Possessing("A-C") with { Passages = [new("Z", "B", "A", Reverses: true)] }).Adjust(Options)
            .Rows("reroutes", "train", "planned_journey_s", "journey_s", "planned_stops", "stops", "reversals"));

    [Fact]
    public void ASecondAdjustmentDoesNotSlowANewPathOnceMore()
    {
        var first = Detours().Possessing("A-B", null, extraMinutes: 1).Adjust(Options);
        Assert.Equal(["F: A 0, ~B 8, Z 15"], first.Trains());
        Assert.Equal(first.Trains(), first.Timetable().Adjust(Options).Trains());
    }

    [Fact]
    public void ANewPathMayLeaveOutALoopOfThePlannedRoute()
    {
        var plan = Tiny.Plan("F freight: A 0, S 5-6, A 11-12, Z 20").WithKm(4).Possessing("A-S");
        Assert.Equal(["F: A 14, Z 20"], plan.Adjust(Options with { Freight = Rules with { MinSpeed = 60 } }).Trains());
    }

    [Fact]
    public void ANewPathMayPassAClosedStationOnThePlannedRoute()
    {
        var plan = Tiny.Plan("F freight: A 0, B 8-9, Z 10").WithKm(4);
        var result = plan.LeavingPlatforms("B", 0).Adjust(Options);
        Assert.Equal(["F: A 0, ~B 5, Z 10"], result.Trains());
        Assert.Contains(Checker.Check(result.Timetable() with { Possessions = [] }), conflict => conflict.Rule == "adjustment");
    }

    [Fact]
    public void APinnedTimeHoldsOnTheNewRoute() =>
        Assert.Equal(["F: A 5, ~B 12, Z 19"], Detours().Adjust(Options, rules: new Pin(new() { Train = "F", At = "A", Departure = new Instant(300) })).Trains());

    [Fact]
    public void AViaPointForAPassengerTrainIsRefused() => Assert.Contains(
        "T is not a freight train", Assert.Single(new Via { Trains = ["T"], Points = ["C"] }.Validate(Detours("T IC: A 20, B 30"))).Message, StringComparison.Ordinal);

    [Fact]
    public void RoutesComeShortestFirstAndAtMostKOfThem()
    {
        Assert.Equal(["A B Z", "A C Z"], Routes(Detours(), Rules with { Routes = 2 }));
        Assert.Equal(["A B Z"], Routes(Detours(), Rules with { Routes = 1 }));
    }

    [Fact]
    public void ABarredSectionOrAViaPointChangesTheRoute()
    {
        var plan = Detours();
        var barred = plan with { Infrastructure = new(plan.Infrastructure.Points, plan.Infrastructure.Sections.Select(section => section with { AllowsFreight = section.Id != new SectionId("B", "Z") })) };
        Assert.Equal(["F: A 0, ~C 9, Z 18"], barred.Adjust(Options).Trains());
        Assert.Equal(["F: A 0, ~C 9, Z 18"], plan.Adjust(Options with { Freight = Rules with { Via = [new() { Points = ["C"] }] } }).Trains());
    }

    [Fact]
    public void WithNoOpenRouteItIsCancelled() => Assert.Equal(
        ["cancellation | A - Z closed; no other route is open to freight"], Detours().Possessing("A-B").Possessing("C-Z").Adjust(Options).Changes("change", "cause"));

    [Fact]
    public void AReversalIsFoundFromCoordinatesOrStatedAndTakesHalfAnHour()
    {
        var plan = Detours().Possessing("A-C");
        var sharp = plan.WithPoint("A", At(52, 4)).WithPoint("Z", At(52.01, 4)).WithPoint("B", At(52, 4.1));
        Assert.Equal(["F: A 0, B 8-38, Z 46"], sharp.Adjust(Options).Trains());
        Assert.Equal((3 * 36 * 60) + 5000 + 1000, (plan with { Passages = [new("Z", "B", "A", Reverses: true)] }).Adjust(Options).Objective);
        Assert.Equal(["F: A 0, ~B 7, Z 14"], (sharp with { Passages = [new("A", "B", "Z", Reverses: false)] }).Adjust(Options).Trains());
        Assert.Empty(sharp.WithPoint("B", point => point with { CanTurn = false }).Adjust(Options).Trains());

        static Func<Point, Point> At(double north, double east) => point => point with { Latitude = north, Longitude = east };
    }

    [Fact]
    public void TwoReroutedTrainsKeepTheHeadway() =>
        Assert.Equal(["F: A 0, ~B 7, Z 14", "G: A 3, ~B 10, Z 17"], Detours("G freight: A 1, Z 11").Possessing("A-C").Adjust(Options).Trains());

    [Theory]
    [InlineData("F: A 0, ~B 7, Z 14", null)]
    [InlineData("F: A 5, B 13-20, Z 30", null)]
    [InlineData("F: A 0, ~B 6, Z 14", "speed range")]
    [InlineData("F: A 0, ~B 11, Z 18", "speed range")]
    [InlineData("F: A 0, B 7-9, Z 17", "speed range")]
    [InlineData("F: A 0, B 8-8.5, Z 17", "less than 1min")]
    [InlineData("F: A 0, B 8", "does not run from A to Z")]
    [InlineData("F: A 0, B 8-9, A 17-47, ~C 56, Z 65", "changes direction at B")]
    public void TheCheckerHoldsANewRouteToTheRules(string path, string? fault)
    {
        var adjusted = Detours().AdjustedTo(path);
        var conflicts = Checker.Check(adjusted with { Adjustment = new(Detours(), Duration.Zero, ExistingConflicts.Keep) { Freight = Rules } });
        Assert.Equal(fault is null ? 0 : 1, conflicts.Count);
        Assert.All(conflicts, conflict => Assert.Contains(fault ?? "", conflict.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void RouteStopsAndTimesAreChosenAsBruteForceWouldOnBothBackends()
    {
        var (outcomes, paths) = (new HashSet<string>(), new Dictionary<bool, List<Train>>());
        foreach (var seed in Enumerable.Range(0, 120))
        {
            var random = new Random(seed);
            string[] legs = ["A {0}, B {1}", "B {0}, Z {1}", "Z {0}, B {1}", "A {0}, C {1}", "C {0}, Z {1}"];
            var others = Enumerable.Range(0, 7).Select(index => random.Next(20) is var start
                ? $"P{index} R: " + string.Format(System.Globalization.CultureInfo.InvariantCulture, legs[random.Next(legs.Length)], start, start + random.Next(5, 9)) : "");
            var plan = Detours([.. others]).WithTracks(random.Next(1, 3)) with { Period = Duration.Minutes(20), Passages = seed % 5 == 0 ? [new("A", "B", "Z", true)] : [] };
            var rules = Rules with { Routes = 2, ReversalTime = Duration.Minutes(4), MaxDelay = Duration.Minutes(12), StopWeight = new(random.Next(2) * 200), ReversalWeight = new(100) };
            var options = Options with { MaxDelay = Duration.Zero, Freight = rules, CancelWeight = new(item => item.Train.IsFreight ? 1e5 : 1e9, "") };
            var reverses = !plan.Passages.IsEmpty;
            paths[reverses] = paths.GetValueOrDefault(reverses) ?? PathsAlone(plan.WithTracks(2) with { Trains = [plan.Trains[0]] }, rules);
            var least = BruteForce(plan, rules, paths[reverses]);
            StepResult[] results = [plan.Adjust(options), plan.Adjust(options, "scip")];
            Assert.All(results, result => Assert.Equal((seed, Status.Optimal, least), (seed, result.Status, Math.Round(result.Objective ?? -1))));
            outcomes.Add(results[0].Timetable().Trains.FirstOrDefault(train => train.IsFreight) is { Calls: [_, var middle, _] } ? $"{middle.Point} {middle.Stops}" : "cancelled");
        }

        Assert.Equal(5, outcomes.Count);
    }

    // Every whole-minute path by B or C; all data are whole minutes, so no finer one is better.
    private static List<Train> PathsAlone(Plan plan, FreightOptions rules) =>
    [
        .. from via in "BC"
           let fastest = via == 'C' ? 18 : plan.Passages.IsEmpty ? 14 : 20
           from leaves in Enumerable.Range(0, 13)
           from first in Enumerable.Range(7, 8)
           from dwell in Enumerable.Range(0, 17)
           from second in Enumerable.Range(7, 8)
           let arrives = leaves + first + dwell + second
           where arrives <= fastest + 12
           let path = Tiny.Train($"F freight: A {leaves}, {(dwell > 0 ? "" : "~")}{via} {leaves + first}-{leaves + first + dwell}, Z {arrives}")
           where Fits(path, plan, rules)
           select path,
    ];

    private static double BruteForce(Plan plan, FreightOptions rules, List<Train> paths) => (
        from path in paths
        let leaves = path.Calls[0].Departure.Seconds
        let late = path.Calls[^1].Arrival.Seconds - 600
        let stop = path.Calls[1].Stops ? rules.StopWeight.For(new(plan, plan.Trains[0], 0)) : 0
        let cost = (2 * leaves) + (2 * late) + (late - leaves) + stop + (path.Calls[1].Point == "B" && !plan.Passages.IsEmpty ? 100 : 0)
        orderby cost
        where Fits(path, plan, rules)
        select cost).FirstOrDefault(1e5);

    private static bool Fits(Train path, Plan plan, FreightOptions rules) =>
        Checker.Check(plan with { Trains = plan.Trains.SetItem(0, path), Adjustment = new(plan, Duration.Zero, ExistingConflicts.Keep) { Freight = rules } }).All(conflict => conflict.IsKept);

    private static IEnumerable<string> Routes(Plan plan, FreightOptions rules) =>
        new FreightPaths(plan, rules).For(plan.Trains[0]).Select(route => string.Join(' ', route.Calls.Select(call => call.Point)));

    // The direct line is closed. The way by B is 12 km, and by C 16.
    internal static Plan Detours(params string[] others)
    {
        Section[] sections = [new("A", "Z") { LengthKm = 8 }, new("A", "B") { LengthKm = 6 }, new("B", "Z") { LengthKm = 6 }, new("A", "C") { LengthKm = 8 }, new("C", "Z") { LengthKm = 8 }];
        return new Plan(new("ABCZ".Select(letter => new Point($"{letter}")), sections), [.. others.Prepend("F freight: A 0, Z 10").Select(Tiny.Train)]).Possessing("A-Z");
    }
}
