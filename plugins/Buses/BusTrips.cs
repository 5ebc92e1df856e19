namespace Railtakt.Buses;

internal static class BusTrips
{
    public static Duration Duration(this BusTrip trip) => trip.Calls[^1].Time - trip.Calls[0].Time;

    public static BusTrip Shifted(this BusTrip trip, Duration by) =>
        trip with { Calls = [.. trip.Calls.Select(call => call with { Time = call.Time + by })] };

    /// <summary>In passenger-minutes. A trip that replaces no train is priced by the first that calls at its start.</summary>
    public static double PricePerHour(this BusTrip trip, Plan plan, BusOptions options)
    {
        if (options.HourPrice.Constant is { } price)
        {
            return price;
        }

        var trains = (plan.Adjustment?.Planned ?? plan).Trains;
        var train = trip.Replaces ?? trains.FirstOrDefault(other => other.Calls.Any(IsStart), trains[0]);
        return options.HourPrice.For(new(plan, train, train.Calls.Index().FirstOrDefault(call => IsStart(call.Item)).Index));

        bool IsStart(Call call) => call.Point == trip.Calls[0].Point;
    }

    /// <summary>How much later it runs again, on each day that repeats its own.</summary>
    public static IEnumerable<Duration> Repeats(this BusTrip trip, Plan plan) =>
        plan.RepeatsOf(trip.Replaces?.Calls[0].Departure ?? trip.Calls[0].Time).Select(repeat => repeat.Since);
}
