using System.Runtime.InteropServices;
using Railtakt.Core.Checking;

namespace Railtakt.Report.Data;

/// <summary>A result beside the timetable it was made from: which legs are lost, which are late, and where that is worst.</summary>
internal sealed class Comparison
{
    private const int MostPointsInCorridor = 11;

    // Where nothing has changed, the busiest corridor is shown.
    private const double TieBreakPerTrain = 0.001;

    // For each leg of a train, the leg of its planned one that it is.
    private readonly Dictionary<TrainId, (Train Planned, int?[] Legs)> _origins = [];
    private readonly Dictionary<TrainId, bool[]> _served = [];
    private readonly Dictionary<SectionId, double> _harm = [];

    public Comparison(RunReport run)
    {
        Planned = run.Result?.Adjustment?.Planned ?? (IsItsOwnPlan(run) ? run.Result : null) ?? run.Input;
        Shown = run.Result ?? (Outcome.IsUnsolved(run) ? run.Input : run.Input with { Trains = [], Turnarounds = [] });
        TraceOrigins();

        // Without a result nothing is known to be lost.
        HasResult = run.Result is not null;
        AddUpHarm();
    }

    public Plan Planned { get; }

    public Plan Shown { get; }

    public bool HasResult { get; }

    public bool IsLost(Train planned, int position) => HasResult && !(_served.TryGetValue(planned.Id, out var legs) && legs[position]);

    public bool IsOffPlan(Train train) => !_origins.TryGetValue(train.Id, out var origin) || origin.Legs.Contains(null);

    public bool IsOffPlan(Train train, int leg) => !_origins.TryGetValue(train.Id, out var origin) || origin.Legs[leg] is null;

    /// <summary>Seconds late at a call; zero where a train is off its plan.</summary>
    public int Delay(Train train, int position)
    {
        if (!_origins.TryGetValue(train.Id, out var origin) || train.Calls == origin.Planned.Calls)
        {
            return 0;
        }

        var (planned, legs) = origin;
        var call = train.Calls[position];
        var arriving = position > 0 && legs[position - 1] is { } before ? call.Arrival - planned.Calls[before + 1].Arrival : default;
        var leaving = position < legs.Length && legs[position] is { } after ? call.Departure - planned.Calls[after].Departure : default;
        return Duration.Max(arriving, leaving).Seconds;
    }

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

    private void TraceOrigins()
    {
        var traced = Shown.Adjustment is null
            ? Shown with { Trains = [.. Shown.Trains.Select(train => train with { Original = null })] }
            : Shown;
        var lineage = new Lineage(traced, Planned);
        var planned = Planned.Trains.ToDictionary(train => train.Id);
        foreach (var train in traced.Trains)
        {
            if (lineage.OriginOf(train.Id) is var (original, first))
            {
                Add(train, original, [.. Enumerable.Range(first, train.Calls.Length - 1).Select(leg => (int?)leg)]);
            }
            else if (train is { IsFreight: false, Original: { } id } && planned.TryGetValue(id, out var diverted))
            {
                Add(train, diverted, DiversionCheck.Matches(train, diverted));
            }
        }

        void Add(Train train, Train original, int?[] legs)
        {
            _origins[train.Id] = (original, legs);
            var served = CollectionsMarshal.GetValueRefOrAddDefault(_served, original.Id, out _) ??= new bool[original.Calls.Length];
            foreach (var leg in legs.Where(leg => leg is not null))
            {
                served[leg.GetValueOrDefault()] = true;
            }
        }
    }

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
