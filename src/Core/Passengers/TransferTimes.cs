namespace Railtakt.Core.Passengers;

/// <summary>
/// How long passengers need to change trains: what a connection among the wishes states, or else the point's own time, or else the
/// usual one. A connection holds for what later steps make of its trains.
/// </summary>
internal sealed class TransferTimes
{
    private readonly Plan _plan;
    private readonly Duration _usual;
    private readonly Dictionary<TrainId, TrainId> _originals = [];
    private readonly Dictionary<(TrainId From, PointId At), Dictionary<TrainId, Duration>> _stated = [];

    public TransferTimes(Plan plan, Duration usual)
    {
        _plan = plan;
        _usual = usual;
        var stages = new List<Plan> { plan };
        while (stages[^1].Adjustment is { } adjustment)
        {
            stages.Add(adjustment.Planned);
        }

        var wishing = stages.FindAll(stage => stage.Wishes.Any(wish => wish.IsConnection));
        foreach (var train in wishing.Count == 0 ? [] : stages.SelectMany(stage => stage.Trains))
        {
            _originals.TryAdd(train.Id, train.Original ?? train.Id);
        }

        wishing.ForEach(AddConnections);
    }

    /// <summary>All that differ from the usual one.</summary>
    public IEnumerable<Duration> Stated => _stated.Values.SelectMany(onward => onward.Values)
        .Concat(_plan.Infrastructure.Points.Select(point => point.MinTransfer).OfType<Duration>());

    public Duration Longest => Stated.Append(_usual).Max();

    public Duration At(PointId point) => _plan.Infrastructure[point].MinTransfer ?? _usual;

    public Duration Between(TrainId arriving, TrainId departing, PointId point) =>
        After(arriving, point) is { } onward && onward.TryGetValue(NameOf(departing), out var time) ? time : At(point);

    /// <summary>The least and the most that a change from an arrival takes, whichever train it is to.</summary>
    public (Duration Least, Duration Most) From(TrainId arriving, PointId point) => After(arriving, point) is { } onward
        ? (Duration.Min(onward.Values.Min(), At(point)), Duration.Max(onward.Values.Max(), At(point)))
        : (At(point), At(point));

    private TrainId NameOf(TrainId train) => _originals.GetValueOrDefault(train, train);

    private Dictionary<TrainId, Duration>? After(TrainId arriving, PointId point) =>
        _stated.Count == 0 ? null : _stated.GetValueOrDefault((NameOf(arriving), point));

    private void AddConnections(Plan stage)
    {
        var trains = stage.Trains.ToDictionary(train => train.Id);
        foreach (var wish in stage.Wishes.Where(wish => wish.IsConnection))
        {
            var key = (NameOf(wish.From.GetValueOrDefault().Train), trains[wish.To.Train].Calls[wish.To.Position].Point);
            _stated.TryAdd(key, []);
            _stated[key].TryAdd(NameOf(wish.To.Train), wish.Least);
        }
    }
}
