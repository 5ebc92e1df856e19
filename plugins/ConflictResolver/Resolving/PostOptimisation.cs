using Railtakt.ConflictResolver.Model;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>
/// PESP-IP-Dep(η) of section 5.3.3: the cheapest changes for any timetable within η of a valid one. On a large network that is
/// too hard at once, so the trains around each change move while the rest stay.
/// </summary>
internal sealed class PostOptimisation(RelaxationProgram program, Solving solving, int reach)
{
    private const int FewEvents = 400;
    private const int FewestTrains = 4;
    private const int MostTrains = 32;
    private const double SecondsPerGroup = 3;

    private readonly Instance _instance = program.Instance;

    public int[] Improve(int[] first, double bound, Action<double> report)
    {
        var (times, cost) = (first, program.Supplements.TotalCost(first));
        for (var size = FewestTrains; size <= MostTrains && reach > 0; size *= 2)
        {
            var (moved, before) = (new HashSet<int>(), cost);
            foreach (var activity in Changed(times).ToList())
            {
                if (cost <= bound + 1e-6 || solving.IsOver)
                {
                    return times;
                }

                if (!moved.Contains(_instance.TrainOf[activity.To]) && Around(activity, size, times) is var trains)
                {
                    moved.UnionWith(trains);
                    if (Solve(trains, first, times) is { } better && program.Supplements.TotalCost(better) < cost - 1e-6)
                    {
                        (times, cost) = (better, program.Supplements.TotalCost(better));
                        report(cost);
                    }
                }
            }

            size = _instance.Wide.Events <= FewEvents || (cost == before && size > FewestTrains) ? MostTrains : size;
        }

        return times;
    }

    private IEnumerable<PeriodicActivity> Changed(int[] times) => _instance.Restricting.Where(place => _instance.Deviation(place, times) != 0).Select(place => _instance.Original[place]);

    // The changed activity's trains, then one at a time the train that leaves those the least room.
    private HashSet<int> Around(PeriodicActivity changed, int size, int[] times)
    {
        var (trains, clock) = (new HashSet<int>(), _instance.Design.Trains?.Clock);
        if (_instance.Wide.Events <= FewEvents)
        {
            return [.. _instance.TrainOf.Where(train => train != clock)];
        }

        var queue = new PriorityQueue<int, int>([(_instance.TrainOf[changed.From], -1), (_instance.TrainOf[changed.To], -1)]);
        while (trains.Count < size && queue.TryDequeue(out var train, out _))
        {
            if (train != clock && trains.Add(train))
            {
                queue.EnqueueRange(
                    from at in Enumerable.Range(0, times.Length)
                    where _instance.TrainOf[at] == train
                    from place in _instance.Touching[at]
                    select (_instance.TrainOf[_instance.Original[place].OtherEnd(at)], Room(place, times)));
            }
        }

        return trains;
    }

    // A wish or an interval binds trains more closely than a headway with as much to spare.
    private int Room(int place, int[] times)
    {
        var (bounds, duration) = (_instance.Original[place], _instance.Duration(place, times));
        var room = Math.Max(Math.Min(duration - bounds.Lower, bounds.Upper - duration), 0);
        return bounds.Kind is ActivityKind.Headway or ActivityKind.Crossing ? room + 1 : room / 2;
    }

    // Platforms join the model only once a solution has overfilled them.
    private int[]? Solve(HashSet<int> trains, int[] first, int[] times)
    {
        var (wide, anchor) = (_instance.Wide, _instance.Wide.Events);
        var activities = Enumerable.Range(0, wide.Events).Where(IsFree).SelectMany(at => _instance.Touching[at]).ToList();
        for (var resources = new HashSet<int>(); ;)
        {
            var holds = _instance.HoldsAt(resources, _ => true).ToList();
            var part = new Part([.. activities, .. holds.Select(hold => _instance.Holds[hold].Hold.Activity).OfType<int>().Where(_instance.Restricts)], holds);
            part = new([.. part.Activities, .. wide.Circuits.Where(circuit => circuit.Forward.Concat(circuit.Backward).Any(place => IsFree(wide.Activities[place].From))).SelectMany(circuit => circuit.Forward.Concat(circuit.Backward))], holds);
            var events = part.Activities.Concat(holds.Select(hold => _instance.Holds[hold].Hold.Activity).OfType<int>()).SelectMany(place => wide.Activities[place].Ends())
                .Concat(holds.Select(hold => _instance.Holds[hold].Hold.Event)).Distinct();
            ImmutableArray<PeriodicActivity> windows = [.. events.Select(at => IsFree(at) ? new PeriodicActivity(anchor, at, first[at] - reach, first[at] + reach) : new(anchor, at, times[at], times[at]))];
            if ((program with { Windows = windows, Start = [.. times, 0] }).Solve(part, solving, SecondsPerGroup).Times is not { } found)
            {
                return null;
            }

            var isModelled = windows.Select(window => window.To).ToHashSet();
            int[] merged = [.. times.Select((time, at) => isModelled.Contains(at) ? wide.Wrap(found[at] - found[anchor]) : time)];
            var overfilled = Enumerable.Range(0, wide.Resources.Length).Where(resource => wide.OccupancyOf(wide.Resources[resource], merged).Excess > 0).ToList();
            if (overfilled.Count == 0 || resources.IsSupersetOf(overfilled))
            {
                return overfilled.Count == 0 ? merged : null;
            }

            resources.UnionWith(overfilled);
        }

        bool IsFree(int at) => trains.Contains(_instance.TrainOf[at]);
    }
}
