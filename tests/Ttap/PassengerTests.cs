using Railtakt.Ttap;
using Railtakt.Ttap.Passengers;

namespace Railtakt.Tests.Ttap;

public class PassengerTests
{
    [Fact]
    public void PassengersComeEvenlyAndTakeTheQuickestTrainEvenIfItLeavesLater()
    {
        var plan = With(Tiny.Plan("Slow: A 0, B 40", "Fast: A 10, B 20", "Other: A 25, B 45"), ("A", "B", 60));
        var travel = Assert.Single(PassengerRouting.Route(plan, Changing(least: 3, penalty: 0)));
        Assert.Equal([("Fast", 45.0), ("Other", 15.0)], travel.Journeys.Select(journey => (journey.Hops.Single().Train.Id.Value, Math.Round(journey.Passengers, 6))));
        Assert.Equal(((45 * (22.5 + 10)) + (15 * (7.5 + 20))) / 60, travel.MeanSeconds / 60 ?? 0, precision: 6);
    }

    [Theory]
    [InlineData(13, 30 + 23 + 5)]
    [InlineData(12, 30 + 82 + 5)]
    public void ATransferNeedsItsLeastTimeOrWaitsForTheNextPeriod(int leaves, double minutes) => Assert.Equal(
        minutes * 60, PassengerRouting.Route(With(Tiny.Plan("T: A 0, B 10", $"U: B {leaves}, C {leaves + 10}"), ("A", "C", 1)), Changing(least: 3, penalty: 5))[0].MeanSeconds);

    [Fact]
    public void RoutesAreThoseThatBruteForceFinds()
    {
        var (changing, stranded) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new RandomNetwork(seed);
            var (drawn, perception) = (random.Draw(mostTrains: 7, mostLegs: 5), Changing(random.Pick(0, 1, 3, 25), random.Pick(0, 2, 20)));
            var points = drawn.Infrastructure.Points;
            var plan = drawn with { Demand = [.. from origin in points from destination in points where origin != destination select new Demand(origin.Id, destination.Id, 60)] };
            var bruteForce = new BruteForceRouter(plan, perception);
            foreach (var travel in PassengerRouting.Route(plan, perception, threads: 1 + (seed % 2)))
            {
                var expected = (seed, travel.Demand, Rounded(bruteForce.MeanSeconds(travel.Demand)));
                Assert.Equal(expected, (seed, travel.Demand, Rounded(travel.MeanSeconds)));
                Assert.Equal(expected, (seed, travel.Demand, Rounded(bruteForce.MeanSecondsOf(travel))));
                changing += travel.Journeys.Count(journey => journey.Hops[0].Train != journey.Hops[^1].Train);
                stranded += travel.MeanSeconds is null ? 1 : 0;
            }
        }

        Assert.True(changing > 50 && stranded > 50, $"The draw gives only {changing} journeys with a change, and {stranded} pairs without a route.");

        static double Rounded(double? seconds) => Math.Round(seconds ?? -1, 3);
    }

    [Fact]
    public void TransfersAreAsTheStepSaysOrElseAsInAnEarlierSpot()
    {
        var designed = Plan.Empty with { Perception = new(AdaptionWeight: 3, TransferWeight: 2, Duration.Minutes(20), Duration.Minutes(4)) };
        Assert.Equal(Changing(least: 3, penalty: 5), new TtapOptions().PerceptionIn(Plan.Empty));
        Assert.Equal(Changing(least: 4, penalty: 20), new TtapOptions().PerceptionIn(designed));
        Assert.Equal(Changing(least: 1, penalty: 2), new TtapOptions { MinTransfer = Duration.Minutes(1), TransferPenalty = Duration.Minutes(2) }.PerceptionIn(designed));
    }

    [Fact]
    public void TheFullerTrainIsSparedDelayAndCancellation()
    {
        var plan = With(Tiny.Plan("T: A 0, B 10-12, C 20", "U: C 3, B 11-12, A 22").LeavingPlatforms("B", 1), ("A", "C", 10), ("C", "A", 500));
        Assert.Equal("U: C 3, B 11-12, A 22", plan.Adjust(Adjusting.Free).Trains()[1]);
        Assert.Equal("U: C 3, B 13-14, A 24", plan.Adjust(Adjusting.Free with { LoadShare = default }).Trains()[1]);
        var oneWayWillDo = Adjusting.Free with { MaxDelay = Duration.Zero, UnpairedWeight = new(0) };
        Assert.Equal(["U: C 3, B 11-12, A 22"], plan.Adjust(oneWayWillDo).Trains());
    }

    [Fact]
    public void TheReportHasWhoIsDelayedWhoIsStrandedAndTheBusesTheyNeed()
    {
        var plan = With(Tiny.Plan("T: A 0, B 10-11, C 20-21, D 30", "Round: A 5, E 15-16, D 45"), ("A", "B", 7), ("B", "D", 20), ("A", "C", 5), ("A", "D", 100)).Possessing("B-C");
        var result = plan.Adjust(Adjusting.Free with { UnpairedWeight = new(0) });

        // A twelfth of those from A to D come just after T has left, and go round in any case.
        Assert.Equal((92, 25), (result.Figure("passengers_delayed"), result.Figure("passengers_without_route")));
        Assert.Equal(["B,D,20,49,,,0", "A,C,5,50,,,0", "A,D,100,56.3,70,13.8,91.7"], Rows(result, "passengers"));
        Assert.Equal(["B,C,25,25"], Rows(result, "buses"));
    }

    private static Perception Changing(int least, int penalty) => new(AdaptionWeight: 1, TransferWeight: 1, Duration.Minutes(penalty), Duration.Minutes(least));

    private static IEnumerable<string> Rows(StepResult result, string table) => result.Tables.Single(found => found.Name == table).Rows.Select(row => string.Join(',', row));

    private static Plan With(Plan plan, params (string From, string To, double Passengers)[] demand) => plan with { Demand = [.. demand.Select(entry => new Demand(entry.From, entry.To, entry.Passengers))] };
}
