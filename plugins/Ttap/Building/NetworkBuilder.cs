using Railtakt.Events;
using Railtakt.Ttap.Freight;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Turnarounds;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Building;

/// <summary>Lays out stretches as events with their running, dwell and turnaround times (Van Aken et al. 2017, (4) to (9) and (17)).</summary>
internal sealed class NetworkBuilder
{
    public const string Running = "running";
    public const string Dwell = "dwell";
    public const string Turning = "turnaround";

    private readonly NetworkDraft _draft;
    private readonly TtapOptions _options;
    private readonly Lazy<FreightPaths> _freight;
    private readonly TimedWorks _works;

    private NetworkBuilder(Plan plan, TtapOptions options)
    {
        _draft = new(plan);
        _options = options;
        _freight = new(() => new(plan, options.Freight));
        _works = new(_draft);
    }

    /// <summary>One service per stretch, in the same order.</summary>
    public static Layout Build(
        Plan plan,
        ImmutableArray<Stretch> stretches,
        IReadOnlyList<Link> links,
        TtapOptions options,
        Func<TrainId, bool>? isBystander = null,
        PassengerCosts? passengers = null)
    {
        var builder = new NetworkBuilder(plan, options);
        ImmutableArray<Service> services =
        [
            .. stretches.Select((stretch, index) => stretch.Routes.IsEmpty
                ? builder.AddService(stretch, index)
                : builder.AddDetours(stretch, index)),
        ];
        foreach (var link in links)
        {
            builder.AddTurnaround(link, services);
        }

        var legs = new PlannedLegs(services);
        Portions.Couple(builder._draft, legs);
        new Continuing(builder._draft, legs, isBystander ?? (_ => false)).Add();
        Stays.AddAtTermini(builder._draft, stretches, services, links, skipCutEnds: options.ChoosesTurnarounds);
        var ends = options.ChoosesTurnarounds ? new TurnaroundChoices(builder._draft, options).Add(stretches, services) : [];
        var balance = new Balance(builder._draft, options);
        if (options.ChoosesTurnarounds)
        {
            balance.Add(plan.Trains.Where(train => isBystander?.Invoke(train.Id) != true), stretches, services, ends);
        }

        if (options.ChoosesTurnarounds && plan.Dates is not null)
        {
            new LateArrivals(builder._draft, options, legs, isBystander ?? (_ => false)).Add();
        }

        var interchanges = passengers?.AddInterchanges(builder._draft, services) ?? [];
        return new(builder._draft.Finish(services), stretches, links, ends)
        {
            Keys = builder._draft.Keys,
            Tolerance = options.Tolerance,
            StandIns = [.. interchanges],
            UnavoidableImbalance = balance.Unavoidable,
        };
    }

    public static bool IsRunOrDwell(Requirement requirement) => requirement.Rule is Running or Dwell;

    private Service AddDetours(Stretch stretch, int index) =>
        new FreightService(_draft, _freight.Value.Around(stretch.Planned), index).Add(stretch);

    // Each segment between turning points is run or not: the σ of Van Aken et al. (2017), (19), follow from where that changes.
    private Service AddService(Stretch stretch, int index)
    {
        var (train, legs) = (stretch.Planned, ImmutableArray.CreateBuilder<Leg>());
        var runs = _draft.AddChoice([index], preferred: true);
        List<Decision> segments = stretch.TurningPoints.IsEmpty ? [runs] : [.. Enumerable.Range(0, stretch.TurningPoints.Length + 1).Select(_ => _draft.AddChoice([index], preferred: true))];
        for (var position = stretch.First; position < stretch.Last; position++)
        {
            var leg = new Leg(
                _draft.AddEvent(index, train, position, isArrival: false, _options.MaxDelay),
                _draft.AddEvent(index, train, position + 1, isArrival: true, _options.MaxDelay),
                segments[stretch.TurningPoints.Count(point => point <= position)]);
            if (legs.Count > 0)
            {
                AddCall(legs[^1], leg);
            }

            AddRun(leg);
            legs.Add(leg);
        }

        if (segments.Count > 1)
        {
            _draft.Requirements.AddRange(segments.Select(segment => new Quota("segments", stretch.Id.Value, [segment, !runs], AtMost: 1)));
            _draft.Requirements.Add(new Quota("segments", stretch.Id.Value, [.. segments, !runs], AtLeast: 1));
        }

        return new(train, runs, legs.DrainToImmutable());
    }

    // A cancelled train without delay meets any running time that the plan itself meets, so those need no condition.
    private void AddRun(Leg leg)
    {
        var least = _draft.Plan.Norms.MinRunAfter(leg.Train, leg.Departure.Position);
        if (_draft.Open.On(leg.Section).Count > 0)
        {
            _works.AddClosures(leg);
            least += _works.AddRestrictions(leg, least);
        }

        var run = Precedence.Of(leg.Departure.Time + least, leg.Arrival.Time);
        _draft.AddActivity(Running, leg.Section.ToString(), run.Slack < Duration.Zero ? [leg.Runs] : [], run);
    }

    private void AddCall(Leg before, Leg after)
    {
        var (arrival, departure, isTurningPoint) = (before.Arrival, after.Departure, before.Runs != after.Runs);
        Precedence onward = new(arrival.Id, departure.Id, Duration.Zero), back = new(departure.Id, arrival.Id, Duration.Zero);
        ImmutableArray<Decision> both = isTurningPoint ? [before.Runs, after.Runs] : [];
        if (arrival.Call.IsAdded || StopChanges.IsSkipped(arrival.Call))
        {
            var leaves = arrival.Time + (arrival.Call.MinDwell ?? Duration.Zero);
            (onward, back) = (Precedence.Of(leaves, departure.Time), Precedence.Of(departure.Time, leaves));
            both = isTurningPoint ? both : [before.Runs];
        }

        _draft.AddActivity(Dwell, arrival.Call.Point.Value, both, arrival.Call.Stops && _options.LongerStops ? [onward] : [onward, back]);
        if ((arrival.Call.Stops ? [] : _works.TakesLoop(before, after)) is { } condition)
        {
            ImmutableArray<Decision> when = isTurningPoint ? [before.Runs, after.Runs] : [before.Runs, .. condition];
            var shortest = StopChanges.IsSkipped(arrival.Call) ? Duration.Zero : arrival.Call.Dwell;
            var stay = new Stay(when, arrival.Time, departure.Time) { Shortest = shortest, IsPass = !arrival.Call.Stops };
            _draft.Stays.Add((arrival.Call.Point, stay));
        }
    }

    // Unlike (17), the turnaround may shrink to its minimum or stretch.
    private void AddTurnaround(Link link, ImmutableArray<Service> services)
    {
        var (arriving, departing) = (services[link.Arriving].Legs[^1], services[link.Departing].Legs[0]);
        _draft.AddActivity(Turning, arriving.Arrival.Call.Point.Value, [arriving.Runs, departing.Runs],
            Precedence.Of(arriving.Arrival.Time + link.LeastWait(_draft.Plan.Norms), Stays.Leaving(arriving.Arrival, departing.Departure, link.Wait)));
    }
}
