using System.Runtime.CompilerServices;

namespace Railtakt;

/// <summary>
/// The continuations and couplings of a plan that fit its trains. Scripts and plugins change trains without seeing these, so one that
/// no longer fits is no fault: it has lapsed.
/// </summary>
internal sealed class VehicleLinks
{
    private static readonly ConditionalWeakTable<Plan, VehicleLinks> Known = [];

    // By each departure onto a coupled section, those of all the portions.
    private readonly Dictionary<CallEvent, List<CallEvent>> _portions = [];
    private readonly HashSet<TrainId> _coupled = [];
    private readonly ILookup<TrainId, Handover> _atEnd;
    private readonly ILookup<TrainId, Handover> _atStart;

    private VehicleLinks(Plan plan)
    {
        var trains = new Dictionary<TrainId, Train>();
        if (!plan.Continuations.IsEmpty || !plan.Couplings.IsEmpty)
        {
            trains = plan.Trains.Where(train => train.Calls.Length > 1 && !train.IsFreight)
                .DistinctBy(train => train.Id).ToDictionary(train => train.Id);
        }

        Handovers = [.. HandoversOf(plan, trains)];
        _atEnd = Handovers.ToLookup(handover => handover.Arriving.Id);
        _atStart = Handovers.ToLookup(handover => handover.Departing.Id);
        CoupledRuns =
        [
            .. from stated in plan.Couplings
               where stated.Train != stated.With && trains.ContainsKey(stated.Train) && trains.ContainsKey(stated.With)
               from run in CoupledRun.Of(stated, trains[stated.Train], trains[stated.With], plan.Period)
               select run,
        ];
        foreach (var run in CoupledRuns)
        {
            _coupled.UnionWith([run.Train.Id, run.With.Id]);
            for (var step = 0; step < run.Sections; step++)
            {
                Join(new(run.Train.Id, run.First + step, IsArrival: false), new(run.With.Id, run.WithFirst + step, IsArrival: false));
            }
        }
    }

    public ImmutableArray<Handover> Handovers { get; }

    public ImmutableArray<CoupledRun> CoupledRuns { get; }

    public bool IsEmpty => Handovers.IsEmpty && CoupledRuns.IsEmpty;

    /// <summary>For each section that trains run as one, their departures onto it.</summary>
    public IEnumerable<IReadOnlyList<CallEvent>> Formations =>
        _portions.Where(entry => entry.Key == entry.Value[0]).Select(entry => entry.Value);

    public static VehicleLinks Of(Plan plan) => Known.GetValue(plan, key => new(key));

    public IEnumerable<Handover> AtEndOf(TrainId train) => _atEnd[train];

    public IEnumerable<Handover> AtStartOf(TrainId train) => _atStart[train];

    public bool IsCoupled(TrainId train) => _coupled.Contains(train);

    /// <summary>An event that stands for all the trains which arrive or leave as one.</summary>
    public CallEvent Movement(CallEvent at) => _portions.Count > 0 && _portions.TryGetValue(Entering(at), out var portions)
        ? Like(at, portions[0])
        : at;

    /// <summary>The same event of the trains that are coupled to this one.</summary>
    public IEnumerable<CallEvent> CoupledWith(CallEvent at) => _portions.TryGetValue(Entering(at), out var portions)
        ? portions.Select(portion => Like(at, portion)).Where(other => other != at)
        : [];

    private static CallEvent Entering(CallEvent at) => at.IsArrival ? new(at.Train, at.Position - 1, IsArrival: false) : at;

    private static CallEvent Like(CallEvent at, CallEvent entering) =>
        at.IsArrival ? new(entering.Train, entering.Position + 1, IsArrival: true) : entering;

    // A turnaround says where the vehicles go instead.
    private static IEnumerable<Handover> HandoversOf(Plan plan, Dictionary<TrainId, Train> trains)
    {
        var turning = plan.Turnarounds.Select(turn => turn.Arriving).ToHashSet();
        var turned = plan.Turnarounds.Select(turn => turn.Departing).ToHashSet();
        return plan.Continuations.DistinctBy(stated => (stated.Arriving, stated.Departing))
            .Where(stated => trains.ContainsKey(stated.Arriving) && !turning.Contains(stated.Arriving))
            .Where(stated => trains.ContainsKey(stated.Departing) && !turned.Contains(stated.Departing))
            .Select(stated => Handover.Of(stated, trains[stated.Arriving], trains[stated.Departing], plan))
            .OfType<Handover>();
    }

    private void Join(CallEvent one, CallEvent other)
    {
        var portions = _portions.GetValueOrDefault(one) ?? [one];
        portions.AddRange([.. (_portions.GetValueOrDefault(other) ?? [other]).Except(portions)]);
        portions.ForEach(portion => _portions[portion] = portions);
    }
}
