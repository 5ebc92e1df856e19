using Railtakt.Core.Travel;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>The trains as they are meant to run, before capacity is considered: the planned ones, with some measures.</summary>
internal sealed class Programme
{
    private readonly Plan _planned;
    private readonly ImmutableDictionary<TrainId, Train> _changed;
    private readonly ImmutableDictionary<TrainId, List<Working>> _workings;
    private readonly Lazy<Plan> _plan;

    /// <summary>With the stops that are evidently better added or left out, unless there are to be no measures.</summary>
    public Programme(Plan planned, Repertoire repertoire, StopChanges stops, Func<Train, bool> mayChange)
    {
        _planned = planned;
        Repertoire = repertoire;
        Cutting = new(planned, repertoire.Options);
        _plan = new(MakePlan);
        Met = [.. Days.Scope.MeetingWorks(planned, Cutting).Where(train => !train.IsFreight)];
        var evident = Met.ConvertAll(train => repertoire.DivertedByOrder(train) ?? (mayChange(train) ? stops.Evident(train) : train));
        _changed = evident.Where((train, number) => train != Met[number]).ToImmutableDictionary(train => train.Id);
        _workings = evident.ToImmutableDictionary(train => train.Id, WorkingsOf);
    }

    private Programme(Programme earlier, Measure measure, List<Train> trains)
    {
        _planned = earlier._planned;
        Repertoire = earlier.Repertoire;
        Cutting = earlier.Cutting;
        _plan = new(MakePlan);
        Met = earlier.Met;
        Measures = earlier.Measures.Add(measure);
        _changed = earlier._changed.SetItems(trains.Select(train => KeyValuePair.Create(train.Id, train)));
        _workings = earlier._workings.SetItems(trains.Select(train => KeyValuePair.Create(train.Id, WorkingsOf(train))));
    }

    /// <summary>The planned passenger trains that meet the works.</summary>
    public List<Train> Met { get; }

    /// <summary>Those that were chosen.</summary>
    public ImmutableList<Measure> Measures { get; } = [];

    public Repertoire Repertoire { get; }

    public ShortTurning Cutting { get; }

    public Plan Planned => _planned;

    public Plan Plan => _plan.Value;

    /// <summary>What closures leave of the passenger trains.</summary>
    public List<Working> Workings => field ??=
    [
        .. _planned.Trains.Where(train => !train.IsFreight)
            .SelectMany(train => _workings.GetValueOrDefault(train.Id) ?? [Working.Of(train)]),
    ];

    public Train Current(Train planned) => _changed.GetValueOrDefault(planned.Id, planned);

    public IEnumerable<Working> WorkingsOf(TrainId train) => _workings.GetValueOrDefault(train) ?? [];

    /// <summary>Null if it no longer fits any of its trains.</summary>
    public Programme? With(Measure measure)
    {
        var trains = _planned.Trains.Where(train => measure.Trains.Contains(train.Id)).Select(Current).Select(measure.Apply).ToList();
        return trains.TrueForAll(train => train is not null) ? new(this, measure, [.. trains.OfType<Train>()]) : null;
    }

    /// <summary>With those of its other measures that still fit.</summary>
    public Programme Without(Measure measure) => Of(Measures.Remove(measure));

    /// <summary>The same measures from another repertoire, for those trains that it lets have them.</summary>
    public Programme CarriedTo(Repertoire other)
    {
        var free = _planned.Trains.Where(other.MayTakeMeasures).Select(train => train.Id).ToHashSet();
        var measures = Measures.Select(measure => measure with { Trains = [.. measure.Trains.Where(free.Contains)] });
        return other.Plain.Of(measures.Where(measure => !measure.Trains.IsEmpty));
    }

    /// <summary>These trains are turned like any other, in place of being diverted.</summary>
    public Programme NotDiverting(IReadOnlySet<TrainId> trains) =>
        Of(Measures.Select(measure => measure.Diverts ? measure.Without(trains) : measure).Where(measure => !measure.Trains.IsEmpty));

    /// <summary>
    /// Where several diversions compete for the way that these trains found no room on, without the one that gains least. Which trains
    /// gave way says little, as each was priced as if the others ran.
    /// </summary>
    public Programme MakingRoomFor(IReadOnlySet<TrainId> trains)
    {
        var crowded = Detours(trains).ToHashSet();
        var rivals = Measures.Where(measure => measure.Diverts && Detours(measure.Trains).Any(crowded.Contains)).ToList();
        return rivals.Count > 1 && rivals.MinBy(measure => measure.Gain) is { } weakest ? Without(weakest) : NotDiverting(trains);
    }

    /// <summary>Of measures and stations without trains, in passenger-seconds. A train set is missed for as long as it is late.</summary>
    public double PriceOf(List<Working> workings, StationService? stations = null)
    {
        var prices = Repertoire.Options.Passengers;
        var planned = _planned.Trains.Where(train => _changed.ContainsKey(train.Id)).ToDictionary(train => train.Id);
        var minutes = prices.StationPrice * (stations ?? new(_planned, workings)).WithoutTrains;
        minutes += Repertoire.PriceOfShunnedRuns;
        foreach (var (train, first, calls) in workings.Where(working => _changed.ContainsKey(working.Train)))
        {
            var meant = _changed[train].Calls.Slice(first, calls.Length);
            minutes += prices.ChangePrice * meant.Count(call => call.IsAdded || StopChanges.IsSkipped(call));
            if (meant[^1].IsOffPlan && planned[train].Calls.LastOrDefault(call => call.Point == meant[^1].Point) is { } end)
            {
                minutes += prices.ChangePrice + (prices.TrainSetPrice * (meant[^1].Arrival - end.Arrival).Seconds / _planned.Takt.Seconds);
            }
        }

        return 60 * minutes;
    }

    private IEnumerable<SectionId> Detours(IEnumerable<TrainId> trains) =>
        from planned in Met.IntersectBy(trains, train => train.Id)
        from section in SectionsOf(Current(planned)).Except(SectionsOf(planned))
        select section;

    private static IEnumerable<SectionId> SectionsOf(Train train) => Enumerable.Range(0, train.Calls.Length - 1).Select(train.SectionAfter);

    private Programme Of(IEnumerable<Measure> measures) =>
        measures.Aggregate(Repertoire.Plain, (kept, measure) => kept.With(measure) ?? kept);

    private Plan MakePlan() =>
        _changed.IsEmpty ? _planned : _planned with { Trains = [.. _planned.Trains.Select(Current)], BeforeMeasures = _planned };

    // With the delay that its added stops bring.
    private List<Working> WorkingsOf(Train train) => [.. Cutting.Parts(train).Select(part =>
    {
        List<Call> calls = [train.Calls[part.First]];
        for (var position = part.First + 1; position <= part.Last; position++)
        {
            var call = train.Calls[position];
            var arrival = new[] { call.Arrival, calls[^1].Departure + _planned.Norms.MinRunAfter(train, position - 1) }.Max();
            var dwell = StopChanges.IsSkipped(call) ? Duration.Zero : call.IsAdded ? call.MinDwell.GetValueOrDefault() : call.Dwell;
            calls.Add(call with { Arrival = arrival, Departure = new[] { call.Departure, arrival + dwell }.Max() });
        }

        return new Working(train.Id, part.First, [.. calls]);
    })];
}
