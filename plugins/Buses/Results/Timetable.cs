using Railtakt.Buses.Fleet;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;

namespace Railtakt.Buses.Results;

/// <summary>A trip as it is ordered from the bus company.</summary>
internal sealed record Order(BusRun Run, Sized Sized, double Passengers, List<int> Vehicles)
{
    public BusTrip Trip => Run.Trip;

    public double Hours => Sized.Buses * Trip.Duration().Seconds / 3600.0;
}

/// <summary>Gives the trips their lines and names.</summary>
internal static class Timetable
{
    public static List<Order> Of(Plan plan, Sizing sizing, BusOptions options)
    {
        var lines = Lines(sizing.Trips.ConvertAll(sized => sized.Trip));
        var counts = new Dictionary<string, int>();
        var orders = new List<Order>();
        foreach (var (occasion, vehicles) in sizing.Occasions.Zip(sizing.Duties.Vehicles).OrderBy(entry => entry.First.Trip.Calls[0].Time))
        {
            var line = occasion.Trip.Line.Length > 0 ? occasion.Trip.Line : lines[Stops(occasion.Trip)];
            var number = counts[line] = counts.GetValueOrDefault(line) + 1;
            var run = new BusRun($"{line}-{number}", occasion.Trip with { Line = line }, DayOf(occasion, plan));
            orders.Add(new(run, occasion.Sized, occasion.Sized.Carried(options), vehicles));
        }

        return orders;
    }

    // The same in both directions.
    private static string Stops(BusTrip trip)
    {
        var stops = trip.Calls.Select(call => call.Point.Value).ToList();
        return string.Join('\n', string.CompareOrdinal(stops[0], stops[^1]) <= 0 ? stops : Enumerable.Reverse(stops));
    }

    private static Dictionary<string, string> Lines(List<BusTrip> trips)
    {
        var free = Enumerable.Range(1, 2 * trips.Count).Select(number => $"B{number}").Except(trips.Select(trip => trip.Line));
        return trips.Where(trip => trip.Line.Length == 0).Select(Stops).Distinct().Order(StringComparer.Ordinal).Zip(free).ToDictionary();
    }

    // That of its train, so that a feed changes on no other day.
    private static DateOnly? DayOf(Occasion occasion, Plan plan)
    {
        if (plan.Dates is not { } dates)
        {
            return null;
        }

        var leaves = occasion.Trip.Calls[0].Time;
        var ofTrain = Scalars.Date(occasion.Trip.Replaces?.Columns.Find(RunNames.ServiceDate) ?? "")
            ?.AddDays((int)Math.Round(occasion.Since.Seconds / 86_400.0));
        var day = ofTrain ?? DateOnly.FromDateTime(dates.LocalTime(leaves));
        return dates.ServiceDayStart(day) <= leaves ? day : day.AddDays(-1);
    }
}
