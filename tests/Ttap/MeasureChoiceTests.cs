using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

/// <summary>Each kind of measure against all timetables with and without it, judged by trying every journey, for random demand.</summary>
public sealed class MeasureChoiceTests
{
    private const int Draws = 40;

    private static readonly TtapOptions OnlyTime = Adjusting.Free with
    {
        Objective = Aim.Passengers,
        Passengers = new() { ChangePrice = 0, LostHourPrice = 0, TrainSetPrice = 0, StationPrice = 0 },
    };

    [Fact]
    public void Diversions()
    {
        string[] others = ["r R: A 30, X 50, D 70", "s R: D 55, X 75, A 95"];
        var plan = Tiny.Plan(["ic IC: A 0, B 10, C 20, D 30", "ci IC: D 28, C 38, B 48, A 58", .. others]).WithKm(30).Possessing("B-C");
        var best = BestOf(
            plan,
            others,
            ["i1: A 0, B 10", "i2: C 20, D 30", "c1: D 28, C 38", "c2: B 48, A 58"],
            ["ic: A 0, ~X 19.5, D 39", "ci: D 28, ~X 47.5, A 67"]);
        Assert.Equal([0, 1], best);
    }

    [Fact]
    public void StopsToStandIn()
    {
        string[] expresses = ["ic IC: A 0, ~H 10, B 20, C 30", "ci IC: C 35, B 45, ~H 55, A 65"];
        var plan = Tiny.Plan([.. expresses, "r R: X 0, A 15, H 27", "s R: H 40, A 52, X 67"])
            .WithKm(5).WithPoint("A", point => point with { CanTurn = false }).Possessing("X-A");
        var best = BestOf(plan, [], expresses, ["ic: A 0, H 10.5-11.5, B 22, C 32", "ci: C 35, B 45, H 55.5-56.5, A 67"]);
        Assert.Equal([0, 1], best);
    }

    [Fact]
    public void StopsToTurn()
    {
        string[] others = ["r R: A 10, B 50", "s R: B 0, A 40"];
        var plan = Tiny.Plan(["ic IC: A 0, ~B 30, C 32", "ci IC: C 50, ~B 52, A 82", .. others]).WithKm(60).Possessing("B-C");
        Assert.Contains(1, BestOf(plan, others, [], ["ic: A 0, B 30.5", "ci: B 52, A 82"]));
    }

    [Fact]
    public void SkippedStops()
    {
        var plan = Tiny.Plan("r: A 0, G 5, H 10-11, B 16", "s: B 30, H 35-36, G 41, A 46").WithKm(12).LeavingPlatforms("H", 0);
        var best = BestOf(plan, [], [], ["r: A 0, G 5", "s: G 41, A 46"], ["r: A 0, G 5, ~H 11, B 16", "s: B 30, ~H 36, G 41, A 46"]);
        Assert.Contains(2, best);
    }

    // Asserts that the result is as good as the best timetable, and returns which ones were best for some demand.
    private static SortedSet<int> BestOf(Plan network, string[] always, params string[][] timetables)
    {
        SortedSet<int> best = [];
        for (var seed = 0; seed < Draws; seed++)
        {
            var plan = WithDemand(network, new(seed));
            var usual = new SlowJourneys(plan, [.. plan.Trains]).Minutes;
            var (index, least) = timetables
                .Select(own => new SlowJourneys(plan, [.. always.Concat(own).Select(Tiny.Train)]).Minutes - usual)
                .Index()
                .MinBy(timetable => timetable.Item);
            var result = plan.Adjust(OnlyTime);
            var harm = new SlowJourneys(plan, [.. result.Timetable().Trains]).Minutes - usual;
            var trains = string.Join("; ", result.Trains());
            Assert.True(harm <= least + (0.01 * Math.Abs(least)) + 1, $"Draw {seed}: {harm:0} with {trains}, but {least:0} with {index}.");
            best.Add(index);
        }

        return best;
    }

    // Alike both ways, and so uneven that any pair can decide.
    private static Plan WithDemand(Plan plan, Random random)
    {
        var pairs =
            from one in plan.Infrastructure.Points
            from other in plan.Infrastructure.Points
            where string.CompareOrdinal(one.Id.Value, other.Id.Value) < 0
            let passengers = 1 + (int)(1000 * Math.Pow(random.NextDouble(), 8))
            from pair in new[] { $"{one.Id} {other.Id} {passengers}", $"{other.Id} {one.Id} {passengers}" }
            select pair;
        return plan.Carrying([.. pairs]);
    }
}
