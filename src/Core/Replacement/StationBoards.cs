namespace Railtakt.Core.Replacement;

/// <summary>The passenger trains that stop at each station.</summary>
internal sealed class StationBoards
{
    private readonly Duration _period;
    private readonly Dictionary<PointId, List<(Train Train, int Position)>> _stops;

    public StationBoards(Plan plan)
    {
        _period = plan.Period;
        _stops = plan.Infrastructure.Points.ToDictionary(point => point.Id, _ => new List<(Train, int)>());
        foreach (var train in plan.Trains.Where(train => !train.IsFreight))
        {
            for (var position = 0; position < train.Calls.Length; position++)
            {
                if (train.Calls[position].Stops)
                {
                    _stops[train.Calls[position].Point].Add((train, position));
                }
            }
        }
    }

    public bool HasTrain(PointId station, Instant time, Duration within) =>
        At(station).Exists(stop => Follows(stop.Train.Calls[stop.Position].Departure, time, within));

    /// <summary>Whether a train leaves soon after that stops at the other station too.</summary>
    public bool HasTrain(PointId from, PointId to, Instant time, Duration within) => At(from).Exists(stop =>
        Follows(stop.Train.Calls[stop.Position].Departure, time, within)
        && stop.Train.Calls.Skip(stop.Position + 1).Any(call => call.Stops && call.Point == to));

    /// <summary>The last to arrive by a time that does not come from where the journey goes, and how long before it.</summary>
    public (Train Train, Duration Before)? LastArrival(PointId station, Instant time, PointId next) => At(station)
        .Where(stop => stop.Position > 0 && !stop.Train.Calls.Take(stop.Position).Any(call => call.Point == next))
        .Select(stop => ((Train, Duration Wait)?)(stop.Train, (time - stop.Train.Calls[stop.Position].Arrival).Modulo(_period)))
        .MinBy(stop => stop?.Wait);

    /// <summary>The first to leave from a time on that does not go back, and how long after it.</summary>
    public (Train Train, Duration After)? FirstDeparture(PointId station, Instant time, PointId previous) => At(station)
        .Where(stop => stop.Position < stop.Train.Calls.Length - 1)
        .Where(stop => !stop.Train.Calls.Skip(stop.Position + 1).Any(call => call.Point == previous))
        .Select(stop => ((Train, Duration Wait)?)(stop.Train, (stop.Train.Calls[stop.Position].Departure - time).Modulo(_period)))
        .MinBy(stop => stop?.Wait);

    /// <summary>Whether one time is the other, or at most so much later.</summary>
    public bool Follows(Instant one, Instant other, Duration within) => (one - other).Modulo(_period) <= within;

    private List<(Train Train, int Position)> At(PointId station) => _stops[station];
}
