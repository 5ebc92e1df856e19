using Railtakt.Core.Travel;

namespace Railtakt.Buses.Design;

/// <summary>Lets the policies revise the proposals, and checks what they return.</summary>
internal sealed class Offer(Plan plan, BusOptions options, Territory territory)
{
    /// <summary>Each trip once; in a period, leaving within the first.</summary>
    public List<BusTrip> Of(List<BusTrip> proposals)
    {
        var trips = Distinct(proposals.OrderByDescending(trip => trip.IsLikeTrain));
        foreach (var policy in options.Policy)
        {
            var revised = policy.Revise(plan, trips).Select(trip => Checked(trip, policy));
            trips = Distinct(revised.OrderByDescending(trip => trip.IsRequired));
        }

        return trips;
    }

    private List<BusTrip> Distinct(IEnumerable<BusTrip> trips) =>
        [.. trips.Select(OnClock).DistinctBy(trip => string.Join('\n', trip.Calls)).OrderBy(trip => trip.Calls[0].Time)];

    private BusTrip OnClock(BusTrip trip) =>
        plan.Dates is null ? trip.Shifted(trip.Calls[0].Time.Within(plan.Period) - trip.Calls[0].Time) : trip;

    private BusTrip Checked(BusTrip? trip, IBusPolicy policy)
    {
        if (trip is not { Calls: { IsDefault: false, Length: >= 2 } calls, Line: not null })
        {
            throw Fault("a trip with fewer than two calls", "Give each trip its stops.");
        }

        if (calls.Where(call => !territory.Numbers.ContainsKey(call.Point)).ToList() is [var stray, ..])
        {
            throw Fault($"a trip to \"{stray.Point}\", which no line joins to the works", "Use Plan.Point to find its id.");
        }

        return calls.Zip(calls.Skip(1)).All(hop => hop.First.Time < hop.Second.Time)
            ? trip
            : throw Fault($"a trip from {calls[0].Point} whose times do not rise", "Let each call be later than the one before.");

        BadInputException Fault(string what, string remedy) =>
            new(SourceLocation.ThisStep, $"the bus policy {policy} gives {what}", remedy);
    }
}
