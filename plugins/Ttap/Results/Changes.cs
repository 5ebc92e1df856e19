using Railtakt.Core.Editing;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Results;

/// <summary>Compares the adjusted trains with the planned ones.</summary>
internal sealed class Changes(Solution solution, Schedule schedule, TtapOptions options)
{
    private readonly Plan _plan = solution.Layout.Network.Plan;
    private readonly Causes _causes = new(solution, schedule);

    public List<Change> Of(List<Piece> pieces)
    {
        var (parts, running, changes) = (solution.Layout.Stretches.Index().ToLookup(stretch => stretch.Item.Planned.Id), pieces.ToLookup(piece => piece.Service), new List<Change>());
        foreach (var planned in solution.Layout.Trains)
        {
            var reached = 0;
            foreach (var (service, stretch) in parts[planned.Id])
            {
                changes.AddRange(ByClosure(ChangeKind.ShortTurn, planned, reached, stretch.First));
                changes.AddRange(stretch.Routes.IsEmpty ? Along(service, stretch, [.. running[service]]) : [Rerouting(stretch, running[service].SingleOrDefault())]);
                reached = stretch.Last;
            }

            changes.AddRange(ByClosure(reached == 0 ? ChangeKind.Cancellation : ChangeKind.ShortTurn, planned, reached, planned.Calls.Length - 1));
        }

        return changes.ConvertAll(change => change.Kind is ChangeKind.Retiming or ChangeKind.Reroute ? change : change with { LostKm = Length(change) });
    }

    private IEnumerable<Change> ByClosure(ChangeKind kind, Train planned, int first, int last) => first == last
        ? []
        : [new(kind, planned.Id, planned, first, last, _causes.OfGap(planned, first, last) + (planned.IsFreight && options.Freight.Routes > 0 ? "; no other route is open to freight" : ""))];

    private IEnumerable<Change> Along(int service, Stretch stretch, List<Piece> pieces)
    {
        var reached = stretch.First;
        foreach (var piece in pieces)
        {
            if (reached < piece.Start.Position)
            {
                yield return Lost(ChangeKind.ShortTurn, reached, piece.Start.Position);
            }

            if (piece.Legs.Where(leg => Delay(leg) > 0).ToList() is [var first, ..] late)
            {
                yield return new(ChangeKind.Retiming, piece.Train.Id, stretch.Planned, first.Departure.Position, late[^1].Arrival.Position, _causes.OfDelay(service)) { Delay = new(late.Max(Delay)) };
            }

            reached = piece.End.Position;
        }

        if (reached < stretch.Last)
        {
            yield return Lost(pieces.Count == 0 ? ChangeKind.Cancellation : ChangeKind.ShortTurn, reached, stretch.Last);
        }

        Change Lost(ChangeKind kind, int first, int last) => new(kind, stretch.Id, stretch.Planned, first, last, _causes.OfLoss(service, first, last));

        int Delay(Events.Leg leg) => Math.Max(schedule.DelayOf(leg.Departure.Id), schedule.DelayOf(leg.Arrival.Id) - Allowed(leg));
    }

    // A train passes a stop that it leaves out when it would have left it. Braking for an added one is part of that change.
    private int Allowed(Events.Leg leg) => StopChanges.IsSkipped(leg.Arrival.Call) ? leg.Arrival.Call.Dwell.Seconds
        : leg.Arrival.Call.IsAdded ? options.Measures.StopLoss.Seconds / 2
        : 0;

    private Change Rerouting(Stretch stretch, Piece? piece)
    {
        var change = new Change(ChangeKind.Reroute, stretch.Id, stretch.Planned, stretch.First, stretch.Last, _causes.OfGap(stretch.Planned, stretch.First, stretch.Last));
        return piece is { Train.Calls: var calls }
            ? change with { Delay = calls[^1].Arrival - stretch.Planned.Calls[^1].Arrival, Route = string.Join(", ", calls.Select(call => call.Point)) }
            : change with { Kind = ChangeKind.Cancellation, Cause = $"{change.Cause}; no path was found between the other trains on its {stretch.Routes.Length} other routes" };
    }

    // What is lost of a diverted train is its planned way.
    private double? Length(Change change)
    {
        var points = change.Planned.Calls[change.First..(change.Last + 1)].Select(call => call.Point).ToList();
        if (_plan.BeforeMeasures is { } before && change.Planned.Calls[change.First..change.Last].Any(call => call.IsOffPlan))
        {
            var own = before.Train(change.Planned.Id).Calls.Select(call => call.Point).ToList();
            var (first, last) = (own.IndexOf(points[0]), own.LastIndexOf(points[^1]));
            points = first >= 0 && first < last ? own[first..(last + 1)] : points;
        }

        return points.Zip(points.Skip(1), (from, to) => _plan.Infrastructure[new SectionId(from, to)].LengthKm)
            .Aggregate((double?)0, (sum, km) => sum + km);
    }
}
