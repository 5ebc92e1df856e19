using Railtakt.Core.Dated;
using Railtakt.Ttap;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

public class DatedTests
{
    // Every half hour from 10:00 until 13:30.
    private static readonly Plan Line = Tiny.Plan("U R: A 600, B 610-611, C 620-621, D 630", "V R: D 600, C 609-610, B 619-620, A 630")
        .Every(30, times: 8).OnADay();

    private static readonly TtapOptions NoPartnerNeeded = Adjusting.Free with { UnpairedWeight = new(0) };

    [Fact]
    public void OnlyTheTrainsWithinTheWorksChangeAndEachTurnsIntoALaterOne()
    {
        var result = Line.Possessing("B-C").During(635, 695).Adjust(NoPartnerNeeded);
        Assert.Equal(
            [
                "U2.1: A 630, B 640", "U2.2: C 651, D 660", "V2.1: D 630, C 639", "V2.2: B 650, A 660",
                "U3.1: A 660, B 670", "U3.2: C 681, D 690", "V3.1: D 660, C 669", "V3.2: B 680, A 690",
            ],
            result.Changed());
        Assert.Equal(["U2.1 > V2.2", "U3.1 > V3.2", "V2.1 > U2.2", "V3.1 > U3.2"], result.Turnarounds());
        Assert.Equal("2026-03-07 10:41 | B - C closed", result.Changes("planned_departure", "cause")[0]);
    }

    [Theory]
    [InlineData(620, 640, 0)]
    [InlineData(619, 640, 1)]
    [InlineData(620, 642, 1)]
    public void WorksIncludeTheirStartAndNotTheirEnd(int from, int until, int trains) => Assert.Equal(
        trains,
        Tiny.Plan("T: B 611, C 620", "U: B 641, C 650").OnADay().Possessing("B-C").During(from, until).Adjust(Adjusting.Free)
            .Changes("original").Length);

    [Fact]
    public void ATrainIsHeldUntilTheLineReopensAndTheNextIsPushedOnlyIfItIsReached()
    {
        var plan = Tiny.Plan("T: A 600, B 610-611, C 620, D 630", "U: C 626, D 636", "W: C 640, D 650").OnADay();
        var result = plan.Possessing("B-C").During(500, 615).Adjust(Adjusting.ForTrains);
        Assert.Equal(["T: A 600, B 610-615, C 624, D 634", "U: C 627, D 637"], result.Changed());
        Assert.Equal(240 + 240 + 60, result.Objective);
        Assert.Equal(["closure at B - C; B - C closed", "headway at C - D with T; knock-on from B - C closed"], result.Changes("cause"));
    }

    [Fact]
    public void ASpeedRestrictionAndOneTrackBindOnlyWhileTheyLast()
    {
        var slowed = Line.Possessing("C-D", null, extraMinutes: 2).During(655, 658).Adjust(Adjusting.Free);
        Assert.Equal(["U2: A 630, B 640-641, C 650-651, D 662"], slowed.Changed());

        var single = Tiny.Plan("U: B 600, C 605", "V: C 601, B 606").Every(30, times: 3).OnADay().Possessing("B-C", 1).During(625, 655);
        Assert.Equal(["V2"], single.Adjust(Adjusting.Free).Changes("original"));
    }

    [Fact]
    public void PlatformsAreFewerOnlyWhileTheWorksLast()
    {
        var plan = Tiny.Plan("U: A 600, B 610-612, C 620", "V: C 601, B 611-612, A 622").Every(30, times: 3).OnADay();
        Assert.Equal(["V2"], plan.LeavingPlatforms("B", 1).During(630, 660).Adjust(Adjusting.Free).Changes("original"));
    }

    [Fact]
    public void TheLastTrainDoesNotTurnIntoTheFirstAndCostsNothingWhereTheWorksLastTheNight()
    {
        var plan = Tiny.Plan("U R: A 600, B 610-611, C 620", "V R: C 590, B 599-600, A 610").Every(30, times: 3).OnADay().Possessing("B-C");
        var result = plan.During(0, 2000).Adjust(Adjusting.ForTrains);
        Assert.Equal(["U1 > V2", "U2 > V3"], result.Turnarounds());
        Assert.Equal(0, result.Objective);
        Assert.Contains("At B, no train leaves with the vehicles of U3.", result.Notes);

        // By day the same two ends lack a vehicle and leave one over.
        Assert.True(plan.During(500, 900).Adjust(Adjusting.ForTrains).Objective > 0);
    }

    [Fact]
    public void AVehicleWaitsForTheMorningInASidingAndNeverAtAPlatform()
    {
        var plan = Tiny.Plan("U R: A 1380, B 1390-1391, C 1400", "V R: C 1790, B 1799-1800, A 1810")
            .OnADay().Possessing("B-C").During(1300, 1900);
        Assert.Empty(plan.Adjust(Adjusting.ForTrains).Turnarounds());
        Assert.Equal(["U > V shunted"], plan.WithSiding("B").Adjust(Adjusting.ForTrains).Turnarounds());

        // Between two nights' works the vehicle is needed elsewhere.
        var nights = plan.WithSiding("B").During(1300, 1450).Possessing("B-C").During(1750, 1900);
        Assert.Empty(nights.Adjust(Adjusting.Free).Turnarounds());
    }

    [Fact]
    public void ATurningTrainGoesToASidingOnlyIfItsPlatformIsNeededOrItsWaitIsLong()
    {
        var plan = Tiny.Plan("U R: A 600, B 610-611, C 620", "V R: C 625, B 634-635, A 645", "W S: D 612, B 620-621, A 630")
            .OnADay().Possessing("B-C").During(500, 900).WithSiding("B");
        Assert.Equal(["U > V"], plan.WithPlatforms("B", 2).Adjust(Adjusting.ForTrains).Turnarounds());
        Assert.Equal(["U > V shunted"], plan.WithPlatforms("B", 1).Adjust(Adjusting.ForTrains).Turnarounds());

        var stated = Adjusting.ForTrains with { Turnarounds = new OptimalPairing(new() { MaxTurnaround = Duration.Minutes(20) }) };
        Assert.Equal(["U > V shunted"], plan.WithPlatforms("B", 2).Adjust(stated).Turnarounds());

        // That two trains share the one platform at another hour makes no room.
        var early = Tiny.Plan("X S: D 352, B 360-363, A 372", "Y S: A 351, B 361-362, D 370").Trains;
        var crowded = plan with { Trains = [.. plan.Trains, .. early] };
        Assert.Equal(["U > V shunted"], crowded.WithPlatforms("B", 1).Adjust(Adjusting.ForTrains).Turnarounds());
    }

    [Theory]
    [InlineData(780, "U > V")]
    [InlineData(820, "U > V shunted")]
    public void NoStatedLimitKeepsATrainAtAPlatformForOverThreeHours(int leaves, string expected)
    {
        var plan = Tiny.Plan("U R: A 600, B 610-611, C 620", $"V R: C {leaves - 10}, B {leaves - 1}-{leaves}, A {leaves + 10}")
            .OnADay().Possessing("B-C").During(500, 900).WithSiding("B").WithPlatforms("B", 2);
        var stated = Adjusting.ForTrains with { Turnarounds = new OptimalPairing(new() { MaxTurnaround = Duration.Hours(5) }) };
        Assert.Equal([expected], plan.Adjust(stated).Turnarounds());
    }

    [Fact]
    public void EachHalfHourOfLongWorksIsPlannedAlike()
    {
        var plan = Tiny.Plan("U: A 600, B 605-606, C 611", "V: C 604, B 609-610, A 615").Every(30, times: 12).OnADay();
        var result = plan.Possessing("B-C", 1).During(590, 1000).Adjust(Adjusting.Free);
        Assert.Equal(12, result.Changed().Length);
        Assert.Single(result.Changes("line", "from", "delay_s").Distinct());
    }

    [Fact]
    public void APinReachesATrainThatTheWorksDoNot()
    {
        var pin = new Pin(new() { Train = "U7", At = "B", Departure = new Instant(793 * 60) });
        var result = Line.Adjust(Adjusting.Free, rules: pin);
        Assert.Equal(["U7: A 780, B 790-793, C 802-803, D 812"], result.Changed());
    }

    [Fact]
    public void ThePeriodicNameOfATrainMeansAllItsRuns()
    {
        var hourly = Tiny.Plan("T: A 0, B 10-11, C 20", "U: B 14, D 24");
        var plan = Repetition.Within(hourly, TinyDays.Window(600, 780)).Possessing("A-B", null, extraMinutes: 2).During(660, 720);
        var connection = new Connection(new() { From = "T", To = "U", At = "B" });
        Assert.Equal(["T#2: A 660, B 672-673, C 682", "U#2: B 675, D 685"], plan.Adjust(Adjusting.Free, rules: connection).Changed());

        var pin = new Pin(new() { Train = "U", At = "B", Departure = new Instant(16 * 60) });
        Assert.Equal(3, plan.Adjust(Adjusting.Free, rules: pin).Changed().Count(train => train[0] == 'U'));
    }

    [Fact]
    public void ARuleThatTheWorksDefeatIsNamedWithTheClosure()
    {
        IOperatingRule[] rules = [new MustRun(new() { Train = "U8" }), new Pin(new() { Train = "U2" })];
        var result = Line.Possessing("B-C").During(635, 695).Adjust(Adjusting.Free, rules: rules);
        Assert.Equal(Status.Infeasible, result.Status);
        Assert.Equal(
            ["With these possessions and options, this cannot hold: pin of U2.", "U2 cannot run as planned: B - C closed."],
            result.Notes);
    }

    [Fact]
    public void FreightIsReroutedOnlyWhileItsLineIsClosed()
    {
        var plan = Tiny.Plan("F freight: A 600, Z 610", "T: A 620, B 626, Z 632").Every(60, times: 2).OnADay();
        var measured = plan.Infrastructure.Sections.Select(section => section with { LengthKm = 6 });
        plan = plan with { Infrastructure = new(plan.Infrastructure.Points, measured) };
        var result = plan.Possessing("A-Z").During(650, 800).Adjust(Adjusting.Free);
        Assert.Equal(["reroute | F2 | A, B, Z"], result.Changes("change", "train", "route"));
    }

    [Theory]
    [InlineData(PairingTime.Before)]
    [InlineData(PairingTime.After)]
    internal void AStrategyPairsOnRealDaysToo(PairingTime when) => Assert.Equal(
        ["U2.1 > V2.2", "U3.1 > V3.2", "V2.1 > U2.2", "V3.1 > U3.2"],
        Line.Possessing("B-C").During(635, 695).Adjust(Adjusting.Exact with { PairTurnarounds = when }).Turnarounds());

    [Fact]
    public void APeriodicRunListsTheTrainsOutsideItsPatternThatTheWorksMeet()
    {
        var plan =
            Tiny.Plan("T: A 0, B 10, C 20") with { LeftOut = [Tiny.Train("Night IC: C 1400, B 1410"), Tiny.Train("Early: A 300, B 310")] };
        var result = plan.Possessing("B-C").Adjust(Adjusting.Free);
        Assert.Equal(["Night | 23:20:00 | B - C closed"], result.Rows("left-out", "train", "departure", "meets"));
        Assert.Equal(1, result.Figure("left_out_hit"));
    }
}
