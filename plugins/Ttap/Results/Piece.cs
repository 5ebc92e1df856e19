using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>A train of the result: consecutive legs of one service that all run.</summary>
internal sealed record Piece(int Service, ImmutableArray<Leg> Legs, Train Train)
{
    public TrainEvent Start => Legs[0].Departure;

    public TrainEvent End => Legs[^1].Arrival;

    public bool IsCutAtStart => Start.Position > 0;

    public bool IsCutAtEnd => End.Position < End.Train.Calls.Length - 1;

    public static List<Piece> All(Layout layout, Schedule schedule)
    {
        var (pieces, taken) = (new List<Piece>(), layout.Stretches.Select(stretch => stretch.Id).Concat(layout.Network.Plan.Trains.Select(train => train.Id)).ToHashSet());
        var open = new Availability(layout.Network.Plan);
        foreach (var (index, service) in layout.Network.Services.Index())
        {
            var runs = new List<List<Leg>>();
            foreach (var leg in service.Legs.Where(leg => schedule.Holds(leg.Runs)))
            {
                if (runs.Count == 0 || runs[^1][^1].Arrival.Position != leg.Departure.Position)
                {
                    runs.Add([]);
                }

                runs[^1].Add(leg);
            }

            var id = layout.Stretches[index].Id;
            pieces.AddRange(runs.Select((legs, part) => new Piece(index, [.. legs], service.Train with
            {
                Id = runs.Count == 1 ? id : ShortTurning.FreeName(id, part + 1, taken),
                Original = service.Train.Id,
                Calls = [.. Calls(legs, schedule, layout.Network.Plan.Norms, open).Select(Unmarked)],
            })));
        }

        return pieces;
    }

    private static Call Unmarked(Call call) => call is { IsAdded: false, IsOffPlan: false, MaxDwell: null }
        ? call
        : call with { IsAdded = false, IsOffPlan = false, MaxDwell = null, MinDwell = call.IsAdded ? null : call.MinDwell };

    private static IEnumerable<Call> Calls(List<Leg> legs, Schedule schedule, Norms norms, Availability open)
    {
        var (first, start) = (legs[0].Departure, TimeOf(legs[0].Departure));
        yield return first.Position == 0 ? first.Call with { Arrival = start - first.Call.Dwell, Departure = start } : first.Call with { Arrival = start, Departure = start, MinRun = null };
        foreach (var (place, leg) in legs.Index())
        {
            var (call, arrival, isPlannedEnd) = (leg.Arrival.Call, TimeOf(leg.Arrival), leg.Arrival.Position == leg.Train.Calls.Length - 1);
            yield return call with
            {
                Arrival = arrival,
                Departure = place < legs.Count - 1 ? TimeOf(legs[place + 1].Departure) : isPlannedEnd ? arrival + call.Dwell : arrival,
                Stops = call.Stops || (leg.StopsAfter is { } stops && schedule.Holds(stops)),
                MinRun = MinRunOf(leg),
            };
        }

        Instant TimeOf(TrainEvent trainEvent) => new(schedule.TimeOf(trainEvent.Time));

        // It is written out where the running time no longer implies it, or a later step would add a speed restriction once more.
        Duration? MinRunOf(Leg leg)
        {
            if (leg.Arrival.IsRerouted)
            {
                var extra = open.ExtraTime(leg.Section, TimeOf(leg.Departure), TimeOf(leg.Arrival));
                return extra > Duration.Zero ? TimeOf(leg.Arrival) - TimeOf(leg.Departure) - extra : null;
            }

            return schedule.DelayOf(leg.Arrival.Id) == schedule.DelayOf(leg.Departure.Id) ? leg.Arrival.Call.MinRun : norms.MinRunAfter(leg.Train, leg.Departure.Position);
        }
    }
}
