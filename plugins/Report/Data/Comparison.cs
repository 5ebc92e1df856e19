using System.Runtime.InteropServices;
using Railtakt.Core.Checking;

namespace Railtakt.Report.Data;

/// <summary>A result beside the timetable it was made from: which legs are lost, which are late, and where that is worst.</summary>
internal sealed class Comparison
{
    private const int MostPointsInCorridor = 11;

    // Where nothing has changed, the busiest corridor is shown.
    private const double TieBreakPerTrain = 0.001;

    private readonly Dictionary<TrainId, (Train Planned, int First)> _origins = [];
    private readonly Dictionary<TrainId, bool[]> _served = [];
    private readonly Dictionary<SectionId, double> _harm = [];

    public Comparison(RunReport run)
    {
        Planned = run.Result?.Adjustment?.Planned ?? (IsItsOwnPlan(run) ? run.Result : null) ?? run.Input;
        Shown = run.Result ?? run.Input with { Trains = [], Turnarounds = [] };
        var lineage = new Lineage(Shown.Adjustment is null ? Shown with { Trains = [.. Shown.Trains.Select(train => train with { Original = null })] } : Shown, Planned);
        foreach (var train in Shown.Trains)
        {
            if (lineage.OriginOf(train.Id) is { } origin)
            {
                _origins[train.Id] = origin;
                _served.TryAdd(origin.Planned.Id, new bool[origin.Planned.Calls.Length]);
                Array.Fill(_served[origin.Planned.Id], true, origin.First, train.Calls.Length - 1);
            }
        }

        // Without a result nothing is known to be lost.
        HasResult = run.Result is not null;
        AddUpHarm();
    }

    public Plan Planned { get; }

    public Plan Shown { get; }

    public bool HasResult { get; }

    public bool IsLost(Train planned, int position) => HasResult && !(_served.TryGetValue(planned.Id, out var legs) && legs[position]);

    public bool IsOffPlan(Train train) => !_origins.ContainsKey(train.Id);

    /// <summary>Seconds late at a call; zero for a train off its plan.</summary>
    public int Delay(Train train, int position) => _origins.TryGetValue(train.Id, out var origin) && origin.Planned.Calls[origin.First + position] is var planned
        ? Math.Max(position == 0 ? 0 : (train.Calls[position].Arrival - planned.Arrival).Seconds, position == train.Calls.Length - 1 ? 0 : (train.Calls[position].Departure - planned.Departure).Seconds)
        : 0;

    /// <summary>The stretch of any planned train's way on which most has changed, with the worst of it in the middle.</summary>
    public IEnumerable<PointId> MostAffectedCorridor() => (
        from train in Planned.Trains.DistinctBy(WayOf)
        from first in Enumerable.Range(0, Math.Max(train.Calls.Length - MostPointsInCorridor, 0) + 1)
        let points = train.Calls.Skip(first).Take(MostPointsInCorridor).Select(call => call.Point).ToList()
        let simple = points.TakeWhile((point, place) => points.IndexOf(point) == place).ToList()
        select simple).MaxBy(points => new Way([.. points]).Sections.Select((section, place) =>
            (_harm.GetValueOrDefault(section) + 0.001) * (1 + Math.Min(Math.Min(place, points.Count - 2 - place), 4) / 4.0)).Sum()) ?? [];

    // A timetable that was designed, or was repeated over real days on the way, has none of the input's trains.
    private static bool IsItsOwnPlan(RunReport run) =>
        run.Result is { Timing: not Timing.Given } || run is { Result.Dates: not null, Input.Dates: null };

    private static string WayOf(Train train) => string.Join('\n', train.Calls.Select(call => call.Point.Value));

    private void AddUpHarm()
    {
        foreach (var train in Planned.Trains)
        {
            for (var leg = 0; leg < train.Calls.Length - 1; leg++)
            {
                if (IsLost(train, leg))
                {
                    Add(train.SectionAfter(leg), 1);
                }
            }
        }

        foreach (var train in Shown.Trains)
        {
            for (var leg = 0; leg < train.Calls.Length - 1; leg++)
            {
                Add(train.SectionAfter(leg), Math.Min(Delay(train, leg + 1) / 600.0, 1) + TieBreakPerTrain);
            }
        }

        foreach (var section in Planned.Possessions.OfType<SectionPossession>().SelectMany(line => line.Way.Sections))
        {
            Add(section, 4);
        }

        void Add(SectionId section, double harm) => CollectionsMarshal.GetValueRefOrAddDefault(_harm, section, out _) += harm;
    }
}
