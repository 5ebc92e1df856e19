using Railtakt.Ttap.Freight;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Vehicles;

namespace Railtakt.Ttap.Building;

/// <summary>Cuts trains at the last possible station on each side of every closure (Van Aken et al. 2017, section 3).</summary>
internal sealed class ShortTurning(Plan plan, TtapOptions options)
{
    private readonly Availability _open = new(plan);
    private readonly HashSet<TrainId> _taken = [.. plan.Trains.Select(train => train.Id)];
    private readonly Lazy<FreightPaths> _freight = new(() => new(plan, options.Freight));
    private CommonCuts? _commonCuts;

    /// <inheritdoc cref="OrderedTurns.In"/>
    public ILookup<TrainId, int> Ordered => field ??= OrderedTurns.In(plan, options.Overrules);

    public static TrainId FreeName(TrainId planned, int part, HashSet<TrainId> taken)
    {
        var name = new TrainId($"{planned}.{part}");
        return taken.Add(name) ? name : FreeName(name, part, taken);
    }

    public bool MeetsWorks(Train train) => new Encounters(train, plan, _open, options.Tolerance).Works.Count > 0;

    /// <summary>What closures leave of a train.</summary>
    public List<Stretch> Parts(Train train) => Parts(train, new(train, plan, _open, options.Tolerance));

    public IEnumerable<Stretch> Cut(Train train)
    {
        var met = new Encounters(train, plan, _open, options.Tolerance);
        var parts = Parts(train, met);
        if (!train.IsFreight)
        {
            var common = CommonTurningPoints(train);
            return
            [
                .. parts.Select((part, index) => part with
                {
                    Id = parts.Count == 1 ? train.Id : FreeName(train.Id, index + 1, _taken),
                    TurningPoints = [.. TurningPoints(part, met).Union(common.Where(at => at > part.First && at < part.Last)).Order()],
                    Works = [.. met.Works.Where(work => work.Place >= part.First && work.Place <= part.Last).Select(work => work.Work)],
                    Closures = [.. met.ClosuresBetween(0, train.Calls.Length - 1)],
                }),
            ];
        }

        return parts is [{ IsCutAtStart: false, IsCutAtEnd: false }] ? parts
            : _freight.Value.Around(train).For(train) is { IsEmpty: false } routes
                ? [new(train.Id, train, 0, train.Calls.Length - 1) { Routes = routes }]
            : [];
    }

    private static IEnumerable<Stretch> OpenParts(Train train, Encounters met)
    {
        var first = 0;
        for (var position = 0; position < train.Calls.Length; position++)
        {
            if (position == train.Calls.Length - 1 || met.IsLost(position))
            {
                yield return new(train.Id, train, first, position);
                first = position + 1;
            }
        }
    }

    private List<Stretch> Parts(Train train, Encounters met) =>
        [.. OpenParts(train, met).Select(Trim).Where(part => part.First < part.Last)];

    private List<int> CommonTurningPoints(Train train)
    {
        _commonCuts ??= new(plan, CutAlone, MeetsWorks);
        var positions = options.ChoosesTurnarounds ? _commonCuts.Of(train, options.ShortTurning != TurningFreedom.Fixed) : [];
        return [.. positions.Where(position => MayTurn(train, position))];
    }

    private IEnumerable<Stretch> CutAlone(Train train)
    {
        var met = new Encounters(train, plan, _open, options.Tolerance);
        return Parts(train, met).Select(part => part with { TurningPoints = TurningPoints(part, met) });
    }

    private Stretch Trim(Stretch part)
    {
        while (part.IsCutAtStart && part.First < part.Last && !MayTurn(part.Planned, part.First))
        {
            part = part with { First = part.First + 1 };
        }

        while (part.IsCutAtEnd && part.First < part.Last && !MayTurn(part.Planned, part.Last))
        {
            part = part with { Last = part.Last - 1 };
        }

        return part;
    }

    private bool MayTurn(Train train, int position) =>
        train.Calls[position] is { IsPublic: true } call && plan.Infrastructure[call.Point].CanTurn;

    // Section 5.3. At a closure the stretch's own end is the first of the turning points.
    private ImmutableArray<int> TurningPoints(Stretch part, Encounters met)
    {
        var further = options.ShortTurning == TurningFreedom.Fixed ? 0 : options.TurningPoints - 1;
        var holds = met.Holds.FindAll(hold => hold.First < part.Last && hold.Last > part.First);
        var possible = Enumerable.Range(part.First + 1, part.Last - part.First - 1)
            .Where(position => !part.Planned.Calls[position - 1].IsOffPlan)
            .Where(position => MayTurn(part.Planned, position) && !holds.Exists(hold => hold.First < position && position < hold.Last))
            .ToList();
        var atClosures = possible.Take(part.IsCutAtStart ? further : 0).Concat(possible.TakeLast(part.IsCutAtEnd ? further : 0));
        var atHolds = holds.SelectMany(hold => Around(hold.First + 0.5, hold.Last - 0.5, further + 1));
        var atBottlenecks = met.Bottlenecks
            .Where(place => options.ShortTurning == TurningFreedom.Flexible && place >= part.First && place <= part.Last)
            .SelectMany(place => Around(place, place, further));
        return [.. atClosures.Union(atHolds).Union(atBottlenecks).Union(possible.Intersect(Ordered[part.Planned.Id])).Order()];

        IEnumerable<int> Around(double before, double after, int count) =>
            possible.Where(position => position < before).TakeLast(count).Concat(possible.Where(position => position > after).Take(count));
    }
}
