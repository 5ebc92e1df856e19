using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Freight;

/// <summary>Lays out a freight train's alternative routes as one service (Bešinović et al. 2020, (9) to (17)).</summary>
internal sealed class FreightService(NetworkDraft draft, FreightPaths paths, int service)
{
    public Service Add(Stretch stretch)
    {
        var runs = draft.AddChoice([service], preferred: true);
        var chosen = stretch.Routes.Select((_, index) => draft.AddChoice([service], preferred: index == 0)).ToList();
        draft.Requirements.Add(new Quota("route", stretch.Id.Value, [!runs, .. chosen], AtLeast: 1, AtMost: 1));
        return new(stretch.Planned, runs, [.. stretch.Routes.Zip(chosen).SelectMany(route => AddRoute(route.First, route.Second))]);
    }

    // The ways it may be at a call: stopping or not, each with the decisions that make it so.
    private static (bool Stops, ImmutableArray<Decision> When)[] Cases(Call call, Decision? stop) => stop is { } optional ? [(true, [optional]), (false, [!optional])] : [(call.Stops, [])];

    private List<Leg> AddRoute(Train route, Decision chosen)
    {
        var legs = new List<Leg>();
        for (var position = 0; position < route.Calls.Length - 1; position++)
        {
            var isOptional = !route.Calls[position + 1].Stops && paths.MayStop(route, position + 1);
            var leg = new Leg(Event(route, position, isArrival: false), Event(route, position + 1, isArrival: true), chosen)
            {
                StopsAfter = isOptional ? draft.AddChoice([service], preferred: false) : null,
            };
            new TimedWorks(draft).AddClosures(leg);
            AddRun(leg, legs.LastOrDefault()?.StopsAfter);
            if (legs.Count > 0)
            {
                AddCall(legs[^1], leg.Departure);
            }

            legs.Add(leg);
        }

        var (first, last, standing) = (legs[0].Departure, legs[^1].Arrival, draft.Plan.Norms.TerminalTime);
        draft.Stays.AddRange((first.Call.Point, new([chosen], first.Time - standing, first.Time)), (last.Call.Point, new([chosen], last.Time, last.Time + standing)));
        return legs;
    }

    private TrainEvent Event(Train route, int position, bool isArrival) => draft.AddEvent(service, route, position, isArrival, paths.MaxDelay, isRerouted: true);

    private void AddRun(Leg leg, Decision? stopsBefore)
    {
        foreach (var (starts, whenStarting) in Cases(leg.Departure.Call, stopsBefore))
        {
            foreach (var (brakes, whenBraking) in Cases(leg.Arrival.Call, leg.StopsAfter))
            {
                var (least, most) = paths.RunningTime(leg.Section, starts, brakes);
                draft.AddActivity(NetworkBuilder.Running, leg.Section.ToString(), [leg.Runs, .. whenStarting, .. whenBraking],
                    Precedence.Of(leg.Departure.Time + least, leg.Arrival.Time), Precedence.Of(leg.Arrival.Time, leg.Departure.Time + most));
            }
        }
    }

    private void AddCall(Leg arriving, TrainEvent departure)
    {
        var (arrival, place) = (arriving.Arrival, arriving.Arrival.Call.Point);
        Precedence onward = new(arrival.Id, departure.Id, Duration.Zero), back = new(departure.Id, arrival.Id, Duration.Zero);
        draft.AddActivity(NetworkBuilder.Dwell, place.Value, [], arrival.Call.Stops || arriving.StopsAfter is not null ? [onward] : [onward, back]);
        if (arriving.StopsAfter is { } stops)
        {
            draft.AddActivity(NetworkBuilder.Dwell, place.Value, [!stops], back);
            draft.AddActivity(NetworkBuilder.Dwell, place.Value, [stops], Precedence.Of(arrival.Time + paths.MinStop, departure.Time));
            draft.Requirements.Add(new Quota("route", place.Value, [stops, !arriving.Runs], AtMost: 1));
        }

        if ((Stays.TakesPlatform(arrival.Train, arrival.Position, paths.Open) ? arriving.Runs : arriving.StopsAfter) is { } standing)
        {
            draft.Stays.Add((place, new([standing], arrival.Time, departure.Time) { Shortest = arrival.Call.Dwell }));
        }
    }
}
