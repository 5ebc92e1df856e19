namespace Railtakt.Tests.Ttap;

/// <summary>
/// The minutes that an hour's passengers travel, by trying every train from every point for someone who comes in the middle of each
/// quarter minute. It shares no code with the product.
/// </summary>
internal sealed class SlowJourneys(Plan plan, List<Train> trains)
{
    private const int Steps = 240;
    private const double Boarding = 20;
    private const double Change = 3;
    private const double Penalty = 5;

    public double Minutes => plan.Demand.GroupBy(pair => pair.Destination).Sum(pairs =>
    {
        var mean = To(pairs.Key);
        return pairs.Sum(pair => pair.Passengers * mean[pair.Origin]);
    });

    private static double Clock(Instant time) => time.Seconds / 60.0;

    private static double Wait(double from, double until) => (((until - from) % 60) + 60) % 60;

    private Dictionary<PointId, double> To(PointId goal)
    {
        var points = plan.Infrastructure.Points.Select(point => point.Id).ToList();
        var mean = points.ToDictionary(point => point, point => point == goal ? 0 : 1e6);
        var departures = trains.SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1), (train, at) => (train.Calls, At: at))
            .Where(departure => departure.Calls[departure.At].Stops).ToList();
        var left = departures.ConvertAll(_ => 1e6);
        for (var round = 0; round < 8; round++)
        {
            var byBus = points.ToDictionary(point => point, point => Boarding + points.Min(other => Road(point, other) + mean[other]));
            foreach (var (number, (calls, at)) in departures.Index())
            {
                left[number] = calls.Skip(at + 1).Where(call => call.Stops).Min(call => Clock(call.Arrival) - Clock(calls[at].Departure)
                    + (call.Point == goal ? 0
                        : Math.Min(byBus[call.Point], Change + Penalty + ByTrain(call.Point, Clock(call.Arrival) + Change))));
            }

            foreach (var point in points.Where(point => point != goal))
            {
                mean[point] = Enumerable.Range(0, Steps).Average(step => Math.Min(byBus[point], ByTrain(point, 60 * (step + 0.5) / Steps)));
            }
        }

        return mean;

        double ByTrain(PointId point, double time) => departures.Index()
            .Where(departure => departure.Item.Calls[departure.Item.At].Point == point)
            .Select(departure => Wait(time, Clock(departure.Item.Calls[departure.Item.At].Departure)) + left[departure.Index])
            .DefaultIfEmpty(1e6).Min();
    }

    // All sections are equally long.
    private double Road(PointId one, PointId other)
    {
        var sections = 0;
        for (HashSet<PointId> reached = [one]; !reached.Contains(other); sections++)
        {
            reached.UnionWith([.. reached.SelectMany(point => plan.Infrastructure.Neighbours(point))]);
        }

        return sections * plan.Infrastructure.Sections[0].LengthKm.GetValueOrDefault() * 60 / 40;
    }
}
