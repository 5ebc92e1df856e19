using Railtakt.Core.Checking;

namespace Railtakt.Report.Data;

/// <summary>A result beside the timetable it was made from: which legs are lost, which are late, and where that is worst.</summary>
internal sealed class Comparison
{
    private const int MostPointsInCorridor = 11;

    // Where nothing has changed, the busiest corridor is shown.
    private const double TieBreakPerTrain = 0.001;

    private readonly Dictionary<TrainId, (Train Planned, int First)> _origins = [];
    private readonly HashSet<(TrainId Train, int Position)> _served = [];
    private readonly Dictionary<SectionId, double> _harm = [];

    public Comparison(RunReport run)
    {
        (Planned, Shown) = (run.Result?.Adjustment?.Planned ?? (run.Result is { Timing: not Timing.Given } designed ? designed : run.Input), run.Result ?? run.Input with { Trains = [], Turnarounds = [] });
        var lineage = new Lineage(Shown.Adjustment is null ? Shown with { Trains = [.. Shown.Trains.Select(train => train with { Original = null })] } : Shown, Planned);
        foreach (var train in Shown.Trains)
        {
            if (lineage.OriginOf(train.Id) is { } origin)
            {
                _origins[train.Id] = origin;
                _served.UnionWith(Enumerable.Range(origin.First, train.Calls.Length - 1).Select(position => (origin.Planned.Id, position)));
            }
        }

        // Without a result nothing is known to be lost.
        HasResult = run.Result is not null;
        foreach (var (section, harm) in Harms())
        {
            _harm[section] = _harm.GetValueOrDefault(section) + harm;
        }
    }

    public Plan Planned { get; }

    public Plan Shown { get; }

    public bool HasResult { get; }

    public bool IsLost(Train planned, int position) => HasResult && !_served.Contains((planned.Id, position));

    public bool IsOffPlan(Train train) => !_origins.ContainsKey(train.Id);

    /// <summary>Seconds late at a call; zero for a train off its plan.</summary>
    public int Delay(Train train, int position) => _origins.TryGetValue(train.Id, out var origin) && origin.Planned.Calls[origin.First + position] is var planned
        ? Math.Max(position == 0 ? 0 : (train.Calls[position].Arrival - planned.Arrival).Seconds, position == train.Calls.Length - 1 ? 0 : (train.Calls[position].Departure - planned.Departure).Seconds)
        : 0;

    /// <summary>The stretch of any planned train's way on which most has changed, with the worst of it in the middle.</summary>
    public IEnumerable<PointId> MostAffectedCorridor() => (
        from train in Planned.Trains
        from first in Enumerable.Range(0, Math.Max(train.Calls.Length - MostPointsInCorridor, 0) + 1)
        let points = train.Calls.Skip(first).Take(MostPointsInCorridor).Select(call => call.Point).ToList()
        let simple = points.TakeWhile((point, place) => points.IndexOf(point) == place).ToList()
        select simple).MaxBy(points => new Way([.. points]).Sections.Select((section, place) =>
            (_harm.GetValueOrDefault(section) + 0.001) * (1 + Math.Min(Math.Min(place, points.Count - 2 - place), 4) / 4.0)).Sum()) ?? [];

    private IEnumerable<(SectionId Section, double Harm)> Harms() =>
    [
        .. from train in Planned.Trains from leg in Enumerable.Range(0, train.Calls.Length - 1) where IsLost(train, leg) select (train.SectionAfter(leg), 1.0),
        .. from train in Shown.Trains from leg in Enumerable.Range(0, train.Calls.Length - 1) select (train.SectionAfter(leg), Math.Min(Delay(train, leg + 1) / 600.0, 1) + TieBreakPerTrain),
        .. Planned.Possessions.OfType<SectionPossession>().SelectMany(line => line.Way.Sections).Select(section => (section, 4.0)),
    ];
}
