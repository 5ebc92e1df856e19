namespace Railtakt.Ttap.Measures;

/// <summary>How long a diverted train needs, and where it can stop, by the planned trains that go that way.</summary>
internal sealed class RunningTimes
{
    // On a line without passenger trains.
    private const double KmPerHour = 80;

    // No train is taken to be quicker than the planned ones there, or than this where it leaves out their stops.
    private const double TopKmPerHour = 140;

    private readonly Plan _plan;
    private readonly Duration _stopLoss;
    private readonly Dictionary<SectionId, (int Free, int Least)> _runs = [];
    private readonly HashSet<(string Type, PointId Point)> _stops = [];

    public RunningTimes(Plan plan, Duration stopLoss)
    {
        _plan = plan;
        _stopLoss = stopLoss;
        var calls = new Dictionary<(string, PointId), (int Stops, int All)>();
        var times = new Dictionary<SectionId, List<int>>();
        var kinds = plan.Trains.Where(train => !train.IsFreight)
            .DistinctBy(train => (train.Line, train.Type, train.Calls[0].Point, train.Calls[^1].Point, train.Calls.Length));
        foreach (var train in kinds)
        {
            foreach (var (position, call) in train.Calls.Index())
            {
                var (stops, all) = calls.GetValueOrDefault((train.Type, call.Point));
                calls[(train.Type, call.Point)] = (stops + (call.Stops ? 1 : 0), all + 1);
                if (position > 0)
                {
                    var (section, seconds) = (train.SectionAfter(position - 1), train.RunAfter(position - 1).Seconds);
                    times.TryAdd(section, []);
                    times[section].Add(seconds - Loss(train.Calls[position - 1].Stops, call.Stops));
                    _runs[section] = (0, Math.Min(seconds, _runs.TryGetValue(section, out var run) ? run.Least : int.MaxValue));
                }
            }
        }

        // The quicker half are those without stops, if there are any.
        foreach (var (section, free) in times)
        {
            _runs[section] = _runs[section] with { Free = free.Order().ElementAt(free.Count / 4) };
        }

        _stops = [.. calls.Where(point => 2 * point.Value.Stops > point.Value.All).Select(point => point.Key)];
    }

    /// <summary>Whether most trains of a type that come there stop.</summary>
    public bool IsUsualStop(string type, PointId point) => _stops.Contains((type, point));

    /// <summary>Null where neither a train nor a length tells.</summary>
    public int? Seconds(SectionId section, bool starts, bool brakes)
    {
        var km = _plan.Infrastructure[section].LengthKm;
        if (!_runs.TryGetValue(section, out var run))
        {
            return (int?)(3600 * km / KmPerHour) + Loss(starts, brakes);
        }

        var least = Math.Min(run.Least, (int?)(3600 * km / TopKmPerHour) + 1 ?? run.Least);
        return Math.Max(run.Free + Loss(starts, brakes), least);
    }

    private int Loss(bool starts, bool brakes) => ((starts ? 1 : 0) + (brakes ? 1 : 0)) * _stopLoss.Seconds / 2;
}
