using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Search;
using Railtakt.Periodic;

namespace Railtakt.Tests.Core;

public class LocalSearchTests
{
    // Whatever the times of the three fixed events, one move at temperature zero must give the train its best times.
    [Theory]
    [InlineData(7, 3, 20)]
    [InlineData(60, 4, 20)]
    [InlineData(64, 12, 20)]
    [InlineData(130, 25, 8)]
    public void OneSweepPlacesASingleTrainOptimally(int period, int span, int cases)
    {
        foreach (var random in Enumerable.Range(0, cases).Select(seed => new Random(seed)))
        {
            var problem = new PeriodicProblem(period, 4,
            [
                .. Enumerable.Range(1, 2).Select(at => new PeriodicActivity(at, at + 1, 5, 5 + span) { Kind = ActivityKind.Run, Weight = random.Next(5) }),
                .. from at in Enumerable.Range(1, 3) from isOut in Enumerable.Range(0, 2) let lower = random.Next(period)
                   select new PeriodicActivity(isOut * at, (1 - isOut) * at, lower, lower + period - 1) { Weight = random.Next(9) },
            ]);
            var best = (from first in Enumerable.Range(0, period) from one in Enumerable.Range(5, span + 1) from two in Enumerable.Range(5, span + 1) select problem.Cost([0, first, first + one, first + one + two])).Min();
            var space = new SearchSpace(problem);
            var walker = new Walker(space, random.Next());
            walker.Price(space.WeightedSlack());
            walker.Sweep(temperature: 0);
            Assert.True(problem.Holds(walker.Times()));
            Assert.Equal(best, problem.Cost(walker.Times()));
        }
    }

    [Fact]
    public void AHoldLongerThanThePeriodNeedsRoomBesideItself()
    {
        var platforms = new Occupancy(period: 10, limit: 2);
        platforms.Add(start: 8, length: 4, sign: 1);
        Assert.Equal((14, 12), (platforms.Room(4, backwards: false), platforms.Room(4, backwards: true)));
        platforms.Add(start: 4, length: 15, sign: 1);
        Assert.Equal(1, platforms.Excess);
    }
}
