using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

public class HarmTests
{
    [Fact]
    public void AStubCostsItsShareAndGivesWayToAMainLine()
    {
        var plan = Tiny.Plan(
            "R1 R: A 0, B 45-46, C 49-50, D 52", "R2 R: D 18, C 20-21, B 24-25, A 70",
            "IC1 IC: P 0, Q 30-31, C 55-56, B 59", "IC2 IC: B 21, C 24-25, Q 49-50, P 80");
        var result = plan.Possessing("B-C").LeavingPlatforms("C", 1).Adjust(Adjusting.Free with { MaxDelay = Duration.Zero });
        Assert.Equal(["R1.1", "R2.2", "IC1", "IC2"], result.Timetable().Trains.Select(train => train.Id.Value));
        Assert.Equal(2 * 1e6 * 2 / 50, result.Objective);
    }

    // Every train meets the closure and is offered every turning point, so whatever suits the wider closure suits the narrower too.
    [Fact]
    public void HarmNeverFallsWhenAClosureGrows()
    {
        var lowerObjectives = 0;
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            var plan = Line(random);
            var options = Adjusting.Free with { MaxDelay = Duration.Minutes(random.Next(3)), TurningPoints = 100 };
            var results = Array.ConvertAll(Ways(random), way => plan.Possessing(way).Adjust(options));
            foreach (var (narrow, wide) in results.Zip(results.Skip(1)))
            {
                var rounding = 2 * plan.Trains.Length;
                Assert.True(wide.Figure("harm") >= narrow.Figure("harm") - rounding, $"Seed {seed}: the harm falls.");
                lowerObjectives += wide.Objective < narrow.Objective ? 1 : 0;
            }
        }

        Assert.True(lowerObjectives >= 20);
    }

    // More trains run one way than the other, so some vehicles never come back: by a decision, or once the line is closed by none.
    [Fact]
    public void NorUnderPassengers()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            var plan = Line(random).WithKm(8);
            var options = Adjusting.Free with { Objective = Aim.Passengers, MaxDelay = Duration.Minutes(random.Next(3)) };
            var harms = Array.ConvertAll(Ways(random), way => plan.Possessing(way).Adjust(options).Figure("harm"));
            Assert.Equal(harms.Order(), harms);
        }
    }

    private static string[] Ways(Random random) =>
        random.Next(2) == 0 ? ["C-D", "B-C-D", "B-C-D-E", "A-B-C-D-E"] : ["B-C", "A-B-C", "A-B-C-D", "A-B-C-D-E"];

    private static Plan Line(Random random)
    {
        var plan = Tiny.Plan([.. Enumerable.Range(0, random.Next(2, 6)).Select(Train)]);
        return "ABCDE".Aggregate(plan, (built, point) => built.WithPlatforms($"{point}", random.Next(1, 4)));

        string Train(int number)
        {
            var time = random.Next(60);
            var calls = (number % 2 == 0 ? "ABCDE" : "EDCBA").Select((point, position) =>
                position is 0 or 4 ? $"{point} {time += random.Next(2, 12)}" : $"{point} {time += random.Next(2, 12)}-{++time}");
            return $"T{number} {(random.Next(4) == 0 ? "IC" : "R")}: {string.Join(", ", calls)}";
        }
    }
}
