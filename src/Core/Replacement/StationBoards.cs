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
                if (train.Calls[position].IsPublic)
                {
                    _stops[train.Calls[position].Point].Add((train, position));
                }
            }
        }
    }

    /// <summary>Whether a train calls soon after a planned one would have. One that ends there counts only if that did too.</summary>
    public bool HasTrainFor(Train planned, int position, Duration within) => At(planned.Calls[position].Point).Exists(stop =>
        Follows(stop.Train.Calls[stop.Position].Departure, planned.Calls[position].Departure, within)
        && (stop.Position < stop.Train.Calls.Length - 1 || position == planned.Calls.Length - 1));

    /// <summary>Whether a train leaves soon after that stops at the other station too.</summary>
    public bool HasTrain(PointId from, PointId to, Instant time, Duration within) => At(from).Exists(stop =>
        Follows(stop.Train.Calls[stop.Position].Departure, time, within)
        && stop.Train.Calls.Skip(stop.Position + 1).Any(call => call.IsPublic && call.Point == to));

    /// <summary>The last to arrive in the hour up to a time that does not come from where the journey goes, and how long before.</summary>
    public (Train Train, Duration Before)? LastArrival(PointId station, Instant time, PointId next) => Nearest(
        station,
        (train, position) => time - train.Calls[position].Arrival,
        (train, position) => position > 0 && !train.Calls.Take(position).Any(call => call.Point == next));

    /// <summary>The first to leave in the hour from a time that does not go back, and how long after.</summary>
    public (Train Train, Duration After)? FirstDeparture(PointId station, Instant time, PointId previous) => Nearest(
        station,
        (train, position) => train.Calls[position].Departure - time,
        (train, position) => position < train.Calls.Length - 1 && !train.Calls.Skip(position + 1).Any(call => call.Point == previous));

    /// <summary>Whether one time is the other, or at most so much later.</summary>
    public bool Follows(Instant one, Instant other, Duration within) => (one - other).Modulo(_period) <= within;

    private List<(Train Train, int Position)> At(PointId station) => _stops[station];

    private (Train, Duration)? Nearest(PointId station, Func<Train, int, Duration> waitFor, Func<Train, int, bool> suits)
    {
        (Train, Duration Wait)? nearest = null;
        foreach (var (train, position) in At(station))
        {
            var wait = waitFor(train, position).Modulo(_period);
            nearest = wait < (nearest?.Wait ?? Duration.Minutes(61)) && suits(train, position) ? (train, wait) : nearest;
        }

        return nearest;
    }
}
