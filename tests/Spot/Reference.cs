namespace Railtakt.Tests.Spot;

/// <summary>The objective (3.6), by listing every route with up to two changes and sending the passengers of each half minute on their own.</summary>
internal static class Reference
{
    public static double Total(Plan timetable, Perception perception) => timetable.Demand.Sum(demand =>
    {
        var period = timetable.Period.Seconds / 60;
        var routes = (
            from train in timetable.Trains
            from position in Enumerable.Range(0, train.Calls.Length - 1)
            where train.Calls[position] is { Stops: true } call && call.Point == demand.Origin
            from length in Lengths(timetable, train, position, demand.Destination, perception, changes: 2)
            select (Leaves: Minutes(train.Calls[position].Departure), length)).ToList();
        return routes.Count == 0 ? 0 : demand.Passengers * Enumerable.Range(0, period).Average(minute =>
            routes.Min(route => route.length + (perception.AdaptionWeight * ((route.Leaves - minute - 0.5 + (9 * period)) % period))));
    });

    private static IEnumerable<double> Lengths(Plan timetable, Train train, int from, PointId destination, Perception perception, int changes) =>
        from call in train.Calls.Skip(@from + 1)
        where call.Stops
        from rest in call.Point == destination ? [0] : changes == 0 ? [] :
            from next in timetable.Trains
            from position in Enumerable.Range(0, next.Calls.Length - 1)
            where next != train && next.Calls[position].Stops && next.Calls[position].Point == call.Point
            let wait = (next.Calls[position].Departure - call.Arrival - perception.MinTransfer).Modulo(timetable.Period) + perception.MinTransfer
            from further in Lengths(timetable, next, position, destination, perception, changes - 1)
            select (((perception.TransferWeight * wait.Seconds) + perception.TransferPenalty.Seconds) / 60) + further
        select Minutes(call.Arrival) - Minutes(train.Calls[@from].Departure) + rest;

    private static double Minutes(Instant time) => time.Seconds / 60.0;
}
