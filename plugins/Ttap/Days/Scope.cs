using Railtakt.Core.Checking;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Days;

/// <summary>
/// The trains that are in the model: all of a period, and of real days those that the works meet or that others have reached.
/// It only grows, and at its end, so that services and events keep their numbers.
/// </summary>
internal sealed class Scope
{
    private readonly Plan _plan;
    private readonly ShortTurning _cutting;
    private readonly HashSet<TrainId> _trains = [];

    public Scope(Plan plan, TtapOptions options, IEnumerable<IOperatingRule> rules)
    {
        _plan = plan;
        _cutting = new(plan, options);
        if (plan.Dates is null)
        {
            _trains = [.. plan.Trains.Select(train => train.Id)];
            Stretches = [.. plan.Trains.SelectMany(_cutting.Cut)];
            return;
        }

        var conflicts = options.ExistingConflicts == ExistingConflicts.Resolve ? Checker.ToAdjust(plan, rules) : [];
        var isWhole = options.Method == Method.Whole;
        if ((conflicts.Count > 0 || isWhole) && !plan.Repeats.IsEmpty)
        {
            var option = isWhole ? "method: whole" : "existing_conflicts: resolve";
            var message = $"{option} may change trains all day, so one night cannot stand for another";
            throw new BadInputException(SourceLocation.ThisStep, message, "Give the network share_plans: no.");
        }

        var overruled = options.Overrules.SelectMany(overrule => overrule.TrainsIn(plan))
            .SelectMany(train => OnDetourOf(train, options.MaxDelay).Prepend(train.Id))
            .Concat(_cutting.Ordered.Select(turns => turns.Key));
        var first = isWhole ? plan.Trains.Select(train => train.Id) : Meeting(plan, _cutting).Concat(WithMeasures(plan)).Concat(overruled);
        var withoutVehicles = VehicleLinks.Of(plan).Handovers.Where(handover => handover.Wait < handover.Least).SelectMany(TrainsOf);
        Add(first.Concat(conflicts.SelectMany(conflict => conflict.Trains)).Concat(withoutVehicles).Where(train => !IsRepeat(train)));
        Add(LosingPartners().Where(train => !IsRepeat(train)));
    }

    /// <summary>What closures leave of them.</summary>
    public ImmutableArray<Stretch> Stretches { get; private set; } = [];

    /// <summary>In the plan's order.</summary>
    public IEnumerable<Train> Trains => _plan.Trains.Where(train => _trains.Contains(train.Id));

    public bool IsWhole => _trains.Count == _plan.Trains.Length;

    public int Count => _trains.Count;

    private DayIndex Index => DayIndex.Of(_plan);

    /// <summary>In the plan's order.</summary>
    public static IEnumerable<Train> MeetingWorks(Plan plan, ShortTurning cutting)
    {
        var met = plan.Dates is null ? null : Meeting(plan, cutting).ToHashSet();
        return plan.Trains.Where(train => met?.Contains(train.Id) ?? cutting.MeetsWorks(train));
    }

    public bool Has(TrainId train) => _trains.Contains(train);

    /// <summary>
    /// Whether a train may be changed for the sake of another. Where a night stands for others, its changes stay within it.
    /// </summary>
    public bool Admits(TrainId train, Train? reachedBy) => _plan.Repeats.IsEmpty
        || (!IsRepeat(train) && (reachedBy is null || ModelOf(Index[train]) == ModelOf(reachedBy)));

    /// <summary>Each comes with its portions and its planned turnarounds. False if none is new.</summary>
    public bool Add(IEnumerable<TrainId> trains)
    {
        var added = new List<TrainId>();
        var open = new Stack<TrainId>(trains);
        while (open.TryPop(out var train))
        {
            if (_trains.Add(train))
            {
                added.Add(train);
                Index.PartnersOf(train).ToList().ForEach(open.Push);
            }
        }

        Stretches = [.. Stretches, .. added.OrderBy(train => Index.Numbers[train]).SelectMany(train => _cutting.Cut(Index[train]))];
        return added.Count > 0;
    }

    private static IEnumerable<TrainId> TrainsOf(Handover handover) => [handover.Arriving.Id, handover.Departing.Id];

    // Where a closure keeps a train from its end, the one that it would go on as needs other vehicles. The rest of their day can wait.
    private List<TrainId> LosingPartners()
    {
        var ending = Stretches.Where(stretch => !stretch.IsCutAtEnd).Select(stretch => stretch.Planned.Id).ToHashSet();
        var starting = Stretches.Where(stretch => !stretch.IsCutAtStart).Select(stretch => stretch.Planned.Id).ToHashSet();
        var broken = VehicleLinks.Of(_plan).Handovers.Where(link => Lacks(link.Arriving.Id, ending) || Lacks(link.Departing.Id, starting));
        return [.. broken.SelectMany(TrainsOf)];

        bool Lacks(TrainId train, HashSet<TrainId> having) => Has(train) && !having.Contains(train);
    }

    private IEnumerable<TrainId> OnDetourOf(Train train, Duration reach) =>
        from leg in Enumerable.Range(0, train.Calls.Length - 1)
        where train.Calls[leg].IsOffPlan
        from other in Index.LegsOn(train.SectionAfter(leg))
        where other.Departure.Call.Point == train.Calls[leg].Point
        where Math.Abs((other.Departure.Planned - train.Calls[leg].Departure).Seconds) <= reach.Seconds
        select other.Train.Id;

    private bool IsRepeat(TrainId train) => _plan.IsRepeat(Index[train].Calls[0].Departure);

    private TimeWindow? ModelOf(Train train) =>
        _plan.Repeats.Select(repeat => (TimeWindow?)repeat.Model)
            .FirstOrDefault(model => model?.Contains(train.Calls[0].Departure) == true);

    private static IEnumerable<TrainId> WithMeasures(Plan plan) =>
        plan.Trains.Zip(plan.BeforeMeasures?.Trains ?? [])
            .Where(train => train.First.Calls != train.Second.Calls)
            .Select(train => train.First.Id);

    private static IEnumerable<TrainId> Meeting(Plan plan, ShortTurning cutting)
    {
        var index = DayIndex.Of(plan);
        var onLines =
            from work in plan.Possessions.OfType<SectionPossession>()
            from leg in work.Way.Sections.SelectMany(index.LegsOn)
            where work.Binds(leg.Departure.Planned, leg.Arrival.Planned)
            select leg.Train.Id;
        var atStations =
            from work in plan.Possessions.OfType<StationPossession>()
            from stay in index.StaysAt(work.Point)
            where work.Binds(stay.Start.Planned, stay.End.Planned + plan.Norms.PlatformClearance)
            from train in DayIndex.TrainsIn(stay)
            select train;

        // Only these are ever cut, so those that join later bring no new partners, and earlier bounds still hold.
        var passing = plan.Possessions.OfType<StationPossession>()
            .SelectMany(work => index.TrainsAt(work.Point)).Where(cutting.MeetsWorks);

        // Works on the line can bind a train while it stands.
        var onWorks = plan.Possessions.OfType<SectionPossession>().SelectMany(work => work.Way.Points);
        var withoutLoop = LoopCheck.Find(plan, plan, only: onWorks.ToHashSet()).SelectMany(conflict => conflict.Trains);
        return onLines.Concat(atStations).Concat(passing.Select(train => train.Id)).Concat(withoutLoop);
    }
}
