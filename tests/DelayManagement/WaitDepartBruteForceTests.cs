using Railtakt.Core.Solving;
using Railtakt.DelayManagement;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Loop;
using Railtakt.DelayManagement.Waiting;
using Railtakt.Dispatching;

namespace Railtakt.Tests.DelayManagement;

public class WaitDepartBruteForceTests
{
    private const int Transfer = 180;
    private const int Stranded = 1500;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheSearchAndTheModelEachFindTheBestDecisions(int seed)
    {
        var (plan, options) = (RandomPlan(new(seed)), new DelayManagementOptions
        {
            Horizon = Duration.Minutes(20),
            RunOn = Duration.Minutes(20 * (seed % 2)),
            StrandedAfter = new(Stranded),
            Draw = new() { Probability = Share.Percent(35), MaxDelay = Duration.Minutes(7) },
        });
        var network = new DayNetwork(plan, new RollOut(plan, options, options.RunOn, seed: 0).Day);
        var day = new Realisation(network, options, CancellationToken.None);
        var groups = day.Travellers.Groups.Select(group => (plan.Demand[group.Demand] with { Passengers = group.Passengers }, network.Planned[group.Start])).ToList();
        var least = new Reference(network.Day, groups).Best();

        var model = WaitDepartModel.Build(day.Travellers, day.Process, int.MaxValue, CancellationToken.None)?.Model ?? new();
        Assert.Equal(least, model.Objective.ValueAt(Adjusting.Backend(seed % 3 == 0 ? "highs" : "cp-sat").Solve(model, new()).Values), tolerance: 0.01);
        var searched = new DelayManagementStep(options with { Method = SearchMethod.Search }).On(plan);
        Assert.Equal(least / 60, searched.Objective ?? -1, tolerance: 1e-6);
        Assert.InRange(day.Travellers.Groups.Length, 1, 100);
        Assert.InRange(new Extremes(day.Travellers.Stops, day.Process).SelfishBound(day.Travellers, CancellationToken.None), 0, least + 1e-6);
        Assert.Equal(Status.Optimal, new DelayManagementStep(options with { Method = SearchMethod.Whole }).On(plan, work: 5).Status);
    }

    // Five trains every 20 minutes through two junctions.
    private static Plan RandomPlan(Random random)
    {
        string[] ways = ["A X Y D", "B X C", "E Y X B", "D Y E", "C X A"];
        var plan = Tiny.Plan([.. ways.Select((way, index) => Train(index, way.Split(' '), random.Next(20)))]);
        var pairs = from origin in "ABCDEX" from destination in "ABCDEY" where origin != destination && random.Next(2) == 0 select $"{origin}-{destination} {random.Next(1, 40)}";
        return plan.Carrying([.. pairs]) with { Period = Duration.Minutes(20), Norms = new() { Recoverable = Share.Percent(10), Headway = Duration.Zero } };

        string Train(int index, string[] points, int minute) =>
            $"T{index}: " + string.Join(", ", points.Select((point, position) => position == 0 || position == points.Length - 1 ? $"{point} {minute += 5 * position}" : $"{point} {minute += 4}-{++minute}"));
    }

    /// <summary>The model in the plainest terms, with nothing of the product's.</summary>
    private sealed class Reference(Disposition day, List<(Demand Demand, int Start)> groups)
    {
        private readonly List<(Train Run, int Position)> _departures =
            [.. day.Planned.SelectMany(run => Enumerable.Range(0, run.Calls.Length - 1).Select(position => (run, position))).OrderBy(at => at.run.Calls[at.position].Departure)];

        public double Best() => Decide([], []);

        private static int Planned((Train Run, int Position) at) => at.Run.Calls[at.Position].Departure.Seconds;

        // Departure by departure: leave at once, or wait for any one of the late feeders. Each ride is when it leaves and arrives.
        private double Decide(List<(int Leaves, int Arrives)> rides, Dictionary<TrainId, int> lastArrivals)
        {
            if (rides.Count == _departures.Count)
            {
                var planned = _departures.ConvertAll(at => (Planned(at), at.Run.Calls[at.Position + 1].Arrival.Seconds));
                return groups.Sum(group => group.Demand.Passengers * Math.Min(Arrival(group, rides) - Arrival(group, planned), Stranded));
            }

            var (run, position) = _departures[rides.Count];
            var ready = Math.Max(Planned((run, position)), position == 0 ? 0 : lastArrivals[run.Id] + run.Calls[position].Dwell.Seconds);
            var choices = Feeders(rides.Count).Select(feeder => rides[feeder].Arrives + Transfer).Where(time => time > ready).Append(ready).Distinct().ToList();
            return choices.Min(leaves =>
            {
                var arrives = Math.Max(leaves + (run.RunAfter(position).Seconds * 9 / 10), (run.Calls[position + 1].Arrival + day.SourceDelays.GetValueOrDefault(new(run.Id, position + 1, true))).Seconds);
                return Decide([.. rides, (leaves, arrives)], new(lastArrivals) { [run.Id] = arrives });
            });
        }

        private IEnumerable<int> Feeders(int ride) => Enumerable.Range(0, ride).Where(feeder => _departures[feeder] is var (run, position) && run.Id != _departures[ride].Run.Id
            && run.Calls[position + 1].Point == _departures[ride].Run.Calls[_departures[ride].Position].Point && run.Calls[position + 1].Arrival.Seconds + Transfer <= Planned(_departures[ride]));

        private int Arrival((Demand Demand, int Start) group, List<(int Leaves, int Arrives)> rides)
        {
            var (isAboard, best) = (new bool[rides.Count], 1_000_000);
            foreach (var (ride, (run, position)) in _departures.Index())
            {
                isAboard[ride] = (run.Calls[position].Point == group.Demand.Origin && Planned((run, position)) >= group.Start)
                    || (position > 0 && isAboard[_departures.FindIndex(at => at.Run.Id == run.Id && at.Position == position - 1)])
                    || Feeders(ride).Any(feeder => isAboard[feeder] && rides[feeder].Arrives + Transfer <= rides[ride].Leaves);
                best = isAboard[ride] && run.Calls[position + 1].Point == group.Demand.Destination ? Math.Min(best, rides[ride].Arrives) : best;
            }

            return best;
        }
    }
}
