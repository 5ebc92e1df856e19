using Railtakt.Core.Checking;

namespace Railtakt.Core.Editing;

/// <summary>What becomes of continuations and couplings when a step changes the trains.</summary>
internal static class LinkEditing
{
    /// <summary>For a step that times each train by itself.</summary>
    public static Plan WithoutVehicleLinks(this Plan plan) => plan is { Continuations.IsEmpty: true, Couplings.IsEmpty: true }
        ? plan
        : plan with { Continuations = [], Couplings = [] };

    /// <summary>An adjusted plan with the planned links, as far as both their trains still run there.</summary>
    public static Plan WithLinksOf(this Plan adjusted, Plan planned)
    {
        var links = VehicleLinks.Of(planned);
        if (links.IsEmpty)
        {
            return adjusted.WithoutVehicleLinks();
        }

        var events = new AdjustedEvents(adjusted, planned);
        var carried = adjusted with
        {
            Continuations = [.. links.Handovers.Select(handover => Carried(handover, events)).OfType<Continuation>()],
            Couplings = [.. links.CoupledRuns.SelectMany(run => Carried(run, events))],
        };
        return carried with { Couplings = [.. carried.Couplings, .. Implied(links, VehicleLinks.Of(carried), events)] };
    }

    // Two that were each coupled with a third stay together without it.
    private static IEnumerable<Coupling> Implied(VehicleLinks planned, VehicleLinks carried, AdjustedEvents events) =>
        from portions in planned.Formations
        let running = portions.Select(events.Of).OfType<AdjustedEvent>()
            .DistinctBy(portion => carried.Movement(new(portion.Train.Id, portion.Position, IsArrival: false))).ToList()
        from other in running.Skip(1)
        let calls = other.Train.Calls
        select new Coupling(running[0].Train.Id, other.Train.Id, calls[other.Position].Point, calls[other.Position + 1].Point);

    // The least time is written out where the wait no longer implies it.
    private static Continuation? Carried(Handover handover, AdjustedEvents events) =>
        (events.Of(handover.Arrival), events.Of(handover.Departure)) is ({ } arrival, { } departure)
            ? handover.Stated with
            {
                Arriving = arrival.Train.Id,
                Departing = departure.Train.Id,
                MinTime = arrival.Delay == departure.Delay ? handover.Stated.MinTime : handover.Least,
            }
            : null;

    private static IEnumerable<Coupling> Carried(CoupledRun run, AdjustedEvents events) =>
        from step in Enumerable.Range(0, run.Sections)
        let one = events.Of(new(run.Train.Id, run.First + step, IsArrival: false))
        let other = events.Of(new(run.With.Id, run.WithFirst + step, IsArrival: false))
        where one is not null && other is not null
        group run.First + step by (one.GetValueOrDefault().Train.Id, other.GetValueOrDefault().Train.Id) into positions
        select run.Stated with
        {
            Train = positions.Key.Item1,
            With = positions.Key.Item2,
            From = run.Train.Calls[positions.First()].Point,
            To = run.Train.Calls[positions.Last() + 1].Point,
        };
}
