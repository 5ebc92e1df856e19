using Railtakt.Core.Checking;
using Railtakt.Events;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Vehicles;

/// <summary>
/// A train waits for the one whose vehicles it takes over, and the two have one stay at the platform. Either may be a bystander,
/// so that the model need not follow a vehicle through its day.
/// </summary>
internal sealed class Continuing(NetworkDraft draft, PlannedLegs legs, Func<TrainId, bool> isBystander)
{
    private readonly VehicleLinks _links = VehicleLinks.Of(draft.Plan);

    /// <summary>Whether the stay at a train's planned start or end is one that this adds.</summary>
    public static bool Holds(TrainEvent end, Plan plan) =>
        end.Position == (end.IsArrival ? end.Train.Calls.Length - 1 : 0) && HandoversAt(end.InPlan, VehicleLinks.Of(plan)).Any();

    public void Add()
    {
        var handovers = _links.Handovers
            .Where(handover => !isBystander(handover.Arriving.Id) || !isBystander(handover.Departing.Id)).ToList();
        handovers.ForEach(AddHandover);
        var atPlatform = handovers.FindAll(handover => handover.Stated.AtPlatform);
        var ends = atPlatform.Select(handover => EndAt(handover.Arrival, handover.Arriving))
            .Concat(atPlatform.Select(handover => EndAt(handover.Departure, handover.Departing)));
        foreach (var end in ends.OfType<End>().DistinctBy(end => end.At))
        {
            AddStayAlone(end);
        }
    }

    private static IEnumerable<Handover> HandoversAt(CallEvent end, VehicleLinks links) =>
        (end.IsArrival ? links.AtEndOf(end.Train) : links.AtStartOf(end.Train)).Where(handover => handover.Stated.AtPlatform);

    private static Stay Of(Stay stay, End first, End last) => (first.Bystander ?? last.Bystander) is { } bystander
        ? stay with { Bystander = bystander, IsTied = true, Calls = new(first.At, last.At) }
        : stay;

    // Null where a closure has taken it.
    private End? EndAt(CallEvent at, Train train) => isBystander(at.Train) ? new(at, train, Moment.At(at.TimeIn(train)), [])
        : legs.With(at) is { } leg ? new(at, train, (at.IsArrival ? leg.Arrival : leg.Departure).Time, [leg.Runs])
        : null;

    private void AddHandover(Handover handover)
    {
        if (EndAt(handover.Arrival, handover.Arriving) is not { } arrival
            || EndAt(handover.Departure, handover.Departing) is not { } departure)
        {
            return;
        }

        ImmutableArray<Decision> bothRun = [.. arrival.Runs.Union(departure.Runs)];
        var leaves = departure.Time with { Planned = arrival.Time.Planned + handover.Wait };
        var inTime = new Order([Precedence.Of(arrival.Time + handover.Least, leaves)]);
        draft.Requirements.Add(new Ordering(VehicleCheck.Rule, handover.Point.Value, bothRun, [inTime])
        {
            Bystanders = (arrival.Bystander ?? departure.Bystander) is { } bystander ? [bystander] : [],
        });
        if (handover.Stated.AtPlatform)
        {
            draft.Stays.Add((handover.Point, Of(new(bothRun, arrival.Time, leaves) { Shortest = handover.Least }, arrival, departure)));
        }
    }

    // An end whose partners are all gone stands as at a terminus.
    private void AddStayAlone(End end)
    {
        var partners = HandoversAt(end.At, _links)
            .Select(handover => end.At.IsArrival
                ? EndAt(handover.Departure, handover.Departing)
                : EndAt(handover.Arrival, handover.Arriving))
            .OfType<End>().ToList();
        var runs = partners.SelectMany(partner => partner.Runs).ToList();
        if (partners.Exists(partner => partner.Bystander is not null) || runs.Intersect(end.Runs).Any())
        {
            return;
        }

        ImmutableArray<Decision> when = [.. end.Runs, .. runs.Distinct().Select(decision => !decision)];
        var length = draft.Plan.Norms.TerminalTime;
        var stay = end.At.IsArrival ? new Stay(when, end.Time, end.Time + length) : new Stay(when, end.Time - length, end.Time);
        draft.Stays.Add((end.Train.Calls[end.At.Position].Point, Of(stay, end, end)));
    }

    /// <summary>A train's last arrival or first departure. A bystander's takes place whatever is decided.</summary>
    private sealed record End(CallEvent At, Train Train, Moment Time, ImmutableArray<Decision> Runs)
    {
        public TrainId? Bystander => Runs.IsEmpty ? Train.Id : default(TrainId?);
    }
}
