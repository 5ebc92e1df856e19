using Railtakt.Events;

namespace Railtakt.Ttap.Building;

/// <summary>Lays out stretches as events with their running, dwell and turnaround times (Van Aken et al. 2017, (4) to (9) and (17)).</summary>
internal sealed class NetworkBuilder
{
    public const string Running = "running";
    public const string Dwell = "dwell";
    public const string Turning = "turnaround";

    private readonly ImmutableArray<TrainEvent>.Builder _events = ImmutableArray.CreateBuilder<TrainEvent>();
    private readonly ImmutableArray<Requirement>.Builder _activities = ImmutableArray.CreateBuilder<Requirement>();
    private readonly Plan _plan;
    private readonly Availability _open;
    private readonly Duration _maxDelay;

    private NetworkBuilder(Plan plan, Duration maxDelay) => (_plan, _open, _maxDelay) = (plan, new(plan), maxDelay);

    /// <summary>One service per stretch, in the same order.</summary>
    public static EventNetwork Build(Plan plan, ImmutableArray<Stretch> stretches, IReadOnlyList<Link> links, Duration maxDelay)
    {
        var builder = new NetworkBuilder(plan, maxDelay);
        ImmutableArray<Service> services = [.. stretches.Select(builder.AddService)];
        foreach (var link in links)
        {
            builder.AddTurnaround(link, services);
        }

        return new(plan, services, builder._events.DrainToImmutable(), [.. services.Select((_, index) => new Choice([index], Preferred: true))])
        {
            Stays = Stays.Of(plan, services, links),
            Requirements = builder._activities.DrainToImmutable(),
        };
    }

    public static bool IsRunOrDwell(Requirement requirement) => requirement.Rule is Running or Dwell;

    private Service AddService(Stretch stretch, int index)
    {
        var (train, runs, legs) = (stretch.Planned, new Decision(index), ImmutableArray.CreateBuilder<Leg>());
        for (var position = stretch.First; position < stretch.Last; position++)
        {
            var leg = new Leg(AddEvent(index, train, position, isArrival: false), AddEvent(index, train, position + 1, isArrival: true), runs);
            if (legs.Count > 0)
            {
                AddDwell(legs[^1].Arrival, leg.Departure);
            }

            AddRun(leg);
            legs.Add(leg);
        }

        return new(train, runs, legs.DrainToImmutable());
    }

    private TrainEvent AddEvent(int service, Train train, int position, bool isArrival)
    {
        _events.Add(new(new(_events.Count + 1), service, train, position, isArrival, _maxDelay));
        return _events[^1];
    }

    // A cancelled train without delay meets any running time that the plan itself meets, so those need no condition.
    private void AddRun(Leg leg)
    {
        var least = _plan.Norms.MinRunAfter(leg.Train, leg.Departure.Position) + _open.ExtraTime(leg.Section);
        var run = Precedence.Of(leg.Departure.Time + least, leg.Arrival.Time);
        _activities.Add(new Ordering(Running, leg.Section.ToString(), run.Slack < Duration.Zero ? [leg.Runs] : [], [new([run])]));
    }

    private void AddDwell(TrainEvent arrival, TrainEvent departure) => _activities.Add(new Ordering(
        Dwell, arrival.Call.Point.Value, [], [new([new(arrival.Id, departure.Id, Duration.Zero), new(departure.Id, arrival.Id, Duration.Zero)])]));

    // Unlike (17), the turnaround may shrink to its minimum or stretch.
    private void AddTurnaround(Link link, ImmutableArray<Service> services)
    {
        var (arriving, departing) = (services[link.Arriving], services[link.Departing]);
        var arrival = arriving.Legs[^1].Arrival;
        _activities.Add(new Ordering(Turning, arrival.Call.Point.Value, [arriving.Runs, departing.Runs],
            [new([Precedence.Of(arrival.Time + link.LeastWait(_plan.Norms), Stays.Leaving(link, services))])]));
    }
}
