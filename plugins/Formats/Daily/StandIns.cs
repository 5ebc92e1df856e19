namespace Railtakt.Formats.Daily;

/// <summary>Which trip of a pattern stands for one of the day's: one with the same stops at nearly the same minutes.</summary>
internal sealed class StandIns(Pattern pattern, Duration tolerance)
{
    private readonly ILookup<(int, int, int), Trip> _byCourse = pattern.Trips.ToLookup(Course);

    /// <summary>Null if the trip is left out.</summary>
    public Trip? For(Trip trip) => (
        from model in _byCourse[Course(trip)]
        let deviation = Deviation(trip, model)
        where deviation <= tolerance.Seconds
        orderby !ReferenceEquals(model, trip), deviation, model.Line != trip.Line
        select model).FirstOrDefault();

    private static (int, int, int) Course(Trip trip) => (trip.Visits[0].Station, trip.Visits[^1].Station, trip.Visits.Length);

    private int Deviation(Trip trip, Trip model)
    {
        var period = pattern.Period.Seconds;
        var shift = period * (int)Math.Round((double)(trip.Start - model.Start) / period);
        return trip.Visits.Zip(model.Visits, (own, other) => own.Station == other.Station && own.Stops == other.Stops
            ? Math.Abs(own.Departure - shift - other.Departure)
            : int.MaxValue).Max();
    }
}
