using Railtakt.Core.Replacement;

namespace Railtakt.Buses.Design;

/// <summary>
/// Begins with every proposal, and takes away those that save passengers less than they cost: first whole series, so that the hours look
/// alike, and then single trips. What a trip saves depends on its neighbours, so passengers are routed anew before one of those goes too.
/// </summary>
internal sealed class Thinning(Plan plan, BusOptions options, Riders riders, Coverage coverage, StationBoards boards)
{
    // In rides by destinations, for the rounds by series. Those by single trips get a third as many.
    private const double MostEffort = 5e7;
    private const int FewestRounds = 6;
    private const int MostRounds = 15;
    private const double Nobody = 0.01;

    // In buses. Loads are uncertain, so even a trip whose passengers seem to fit nowhere else may save one.
    private const double LeastSaving = 0.25;

    // In bus-hours. One more minute in the hour at which a bus leaves is one more thing to learn and to staff.
    private const double PriceOfSeries = 1;

    // A trip leaves a hole in its series only if it earns less than this share of its cost.
    private const double ShareToBreakSeries = 0.5;

    // Of those that do not pay, so many go in a round. Fewer give better choices and take longer.
    private const double ShareEachRound = 0.7;

    private static readonly Duration Hour = Duration.Hours(1);

    public List<BusTrip> Of(List<BusTrip> proposals, CancellationToken stop)
    {
        var trips = proposals;
        var uses = riders.Route(trips).Uses;
        var rounds = Math.Clamp(MostEffort / riders.Effort, FewestRounds, MostRounds);
        foreach (var bySeries in plan.Dates is null ? [true] : new[] { true, false })
        {
            var most = bySeries ? rounds : rounds / 3;
            for (var round = 0; round < most && Dropped(trips, uses, bySeries) is { Count: > 0 } dropped; round++)
            {
                trips = [.. trips.Where((_, trip) => !dropped.Contains(trip))];
                if (stop.IsCancellationRequested)
                {
                    return trips;
                }

                uses = riders.Route(trips).Uses;
            }
        }

        return trips;
    }

    private string SeriesOf(BusTrip trip) =>
        string.Join('\n', trip.Calls.Select(call => (call.Point, call.Time.Within(plan.Dates is null ? plan.Period : Hour))));

    private HashSet<int> Dropped(List<BusTrip> trips, Use[] uses, bool bySeries)
    {
        var neighbours = Neighbours(trips);
        var free = Enumerable.Range(0, trips.Count).Where(trip => !trips[trip].IsRequired && !coverage.DependsOn(trips[trip]));
        var unpaid = (
            from together in free.GroupBy(trip => bySeries ? SeriesOf(trips[trip]) : $"{trip}")
            let first = trips[together.First()]
            let own = together.Sum(trip => Saving(trips[trip], uses[trip], neighbours[trip].ConvertAll(other => uses[other])))
            let series = plan.Dates is null ? 0 : 60 * PriceOfSeries * first.PricePerHour(plan, options)
            let saving = bySeries ? own + series : ShareToBreakSeries * own
            let stake = together.Sum(trip => uses[trip].Stake)
            let isUsed = together.Any(trip => uses[trip].Peak >= Nobody)
            where !isUsed || stake < saving
            orderby isUsed, stake / Math.Max(saving, double.Epsilon), first.IsLikeTrain, first.Calls.Length
            select (Trips: together, IsUsed: isUsed)).ToList();
        var allowed = Math.Ceiling(ShareEachRound * unpaid.Count(together => together.IsUsed));
        HashSet<int> dropped = [];
        foreach (var (together, isUsed) in unpaid)
        {
            if (isUsed && (together.Any(trip => neighbours[trip].Except(together).Any(dropped.Contains)) || allowed-- <= 0))
            {
                continue;
            }

            foreach (var trip in together.Where(trip => !coverage.DependsOn(trips[trip])))
            {
                coverage.Remove(trips[trip]);
                dropped.Add(trip);
            }
        }

        return dropped;
    }

    // In passenger-seconds. Where other trips take its passengers, it saves a bus only if those have seats to spare.
    private double Saving(BusTrip trip, Use use, List<Use> others)
    {
        var own = options.BusesFor(use.Peak);
        var saved = others.Select(other => own + options.BusesFor(other.Peak) - options.BusesFor(use.Peak + other.Peak));
        var buses = Math.Max(saved.DefaultIfEmpty(own).Average(), LeastSaving);
        return buses * trip.PricePerHour(plan, options) * trip.Duration().Seconds / 60;
    }

    // The trips just before and after it from each of its stops, among those that go to one of its later ones.
    private List<int>[] Neighbours(List<BusTrip> trips)
    {
        var neighbours = trips.Select(_ => new List<int>()).ToArray();
        var ways =
            from trip in trips.Index()
            from call in trip.Item.Calls.Index()
            from later in trip.Item.Calls.Skip(call.Index + 1)
            group (Trip: trip.Index, call.Item.Time) by (call.Item.Point, later.Point);
        foreach (var way in ways.Select(way => way.OrderBy(departure => departure.Time.Within(plan.Period)).ToList()))
        {
            foreach (var (one, next) in way.Zip([.. way.Skip(1), way[0]]))
            {
                if (one.Trip != next.Trip && boards.Follows(next.Time, one.Time, Hour))
                {
                    neighbours[one.Trip].Add(next.Trip);
                    neighbours[next.Trip].Add(one.Trip);
                }
            }
        }

        return neighbours;
    }
}
