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
                Calls = [.. Calls(legs, schedule, layout.Network.Plan.Norms)],
            })));
        }

        return pieces;
    }

    private static IEnumerable<Call> Calls(List<Leg> legs, Schedule schedule, Norms norms)
    {
        var (first, start) = (legs[0].Departure, new Instant(schedule.TimeOf(legs[0].Departure.Time)));
        yield return first.Position == 0 ? first.Call with { Arrival = start - first.Call.Dwell, Departure = start } : first.Call with { Arrival = start, Departure = start, MinRun = null };
        foreach (var (place, leg) in legs.Index())
        {
            var (call, arrival) = (leg.Arrival.Call, new Instant(schedule.TimeOf(leg.Arrival.Time)));
            yield return call with
            {
                Arrival = arrival,
                Departure = place < legs.Count - 1 ? new(schedule.TimeOf(legs[place + 1].Departure.Time)) : leg.Arrival.Position == leg.Train.Calls.Length - 1 ? arrival + call.Dwell : arrival,
                Stops = call.Stops || (leg.StopsAfter is { } stops && schedule.Holds(stops)),

                // A changed running time no longer implies the minimum, so it is written out.
                MinRun = leg.Arrival.IsRerouted || schedule.DelayOf(leg.Arrival.Id) == schedule.DelayOf(leg.Departure.Id) ? call.MinRun : norms.MinRunAfter(leg.Train, leg.Departure.Position),
            };
        }
    }
}
