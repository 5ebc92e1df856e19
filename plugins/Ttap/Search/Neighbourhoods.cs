using System.Runtime.InteropServices;
using Railtakt.Events;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Search;

/// <summary>Picks services that are in each other's way.</summary>
internal sealed class Neighbourhoods(Problem problem, Schedule schedule, Random random)
{
    // What one step from service to service counts for, beside the seconds by which they miss each other.
    private const int StepSeconds = 60;
    private const int OtherLineSeconds = 600;

    // A detour meets so many trains that it leaves little of a solve's time for the others.
    private const double ShareWithDetours = 0.3;

    // Of each station that is ever full in the schedule, the stays that take place.
    private readonly Dictionary<int, List<Stay>> _atFull = [];

    public HashSet<int> Around(int first, int size)
    {
        var (chosen, nearest) = (new HashSet<int>(), new PriorityQueue<int, double>([(first, 0)]));
        var takesDetours = random.NextDouble() < ShareWithDetours;
        while (chosen.Count < size && nearest.TryDequeue(out var service, out var distance))
        {
            if (chosen.Add(service))
            {
                foreach (var (other, room) in Rooms(service).Where(other => takesDetours || !problem.IsRerouted(other.Key)))
                {
                    var isDisturbed = problem.Differs(other, schedule, problem.Preferred);
                    nearest.Enqueue(other, distance + ((StepSeconds + Math.Max(room, 0)) * (0.2 + random.NextDouble()) * (isDisturbed ? 0.5 : 1)));
                }
            }
        }

        return chosen;
    }

    // The services that share a requirement with this one, and the least time by which they miss each other.
    private Dictionary<int, int> Rooms(int service)
    {
        var rooms = new Dictionary<int, int>();
        foreach (var index in problem.Involving[service])
        {
            var requirement = problem.Requirements[index];
            if (requirement is Capacity capacity)
            {
                AddAtFullStation(index, capacity, service, rooms);
            }
            else if (!problem.IsOwn[index])
            {
                var room = requirement is Ordering { Orders.IsEmpty: false } ordering ? Room(ordering) : 0;
                foreach (var other in problem.ServicesOf(index))
                {
                    Narrow(rooms, other, requirement is Quota { Rule: Balance.Rule } ? AtTerminus(service, other) : room);
                }
            }
        }

        return rooms;
    }

    private static void Narrow(Dictionary<int, int> rooms, int other, int room)
    {
        ref var least = ref CollectionsMarshal.GetValueRefOrAddDefault(rooms, other, out var isKnown);
        least = isKnown ? Math.Min(least, room) : room;
    }

    // Vehicles come back most easily on their own line, and a terminus has too many trains to take them all.
    private int AtTerminus(int service, int other) =>
        problem.Network.Services[service].Train.Line == problem.Network.Services[other].Train.Line ? 0 : OtherLineSeconds;

    private int Room(Ordering ordering)
    {
        var most = int.MinValue;
        foreach (var order in ordering.Orders)
        {
            var least = int.MaxValue / 2;
            foreach (var link in order.Precedences)
            {
                least = Math.Min(least, schedule.DelayOf(link.After) + link.Slack.Seconds - schedule.DelayOf(link.Before));
            }

            most = Math.Max(most, least);
        }

        return most;
    }

    private void AddAtFullStation(int index, Capacity capacity, int service, Dictionary<int, int> rooms)
    {
        if (!_atFull.TryGetValue(index, out var others))
        {
            others = _atFull[index] = Crowding.Peak(capacity.Stays, schedule, problem.Period).Load < capacity.Limit
                ? []
                : [.. capacity.Stays.Where(stay => stay.Start.Event != EventId.Clock && schedule.Holds(stay.When))];
        }

        var owns = (others.Count == 0 ? [] : capacity.Stays).Where(stay => stay.Start.Event != EventId.Clock && ServiceOf(stay) == service);
        foreach (var own in owns.DistinctBy(stay => stay.Start.Event))
        {
            foreach (var other in others)
            {
                var after = new Duration(schedule.TimeOf(other.Start) - schedule.TimeOf(own.Start)).Modulo(problem.Period).Seconds;
                Narrow(rooms, ServiceOf(other), Math.Min(after - Length(own), problem.Period.Seconds - after - Length(other)));
            }
        }

        int ServiceOf(Stay stay) => problem.Network[stay.Start.Event].Service;

        int Length(Stay stay) => schedule.TimeOf(stay.End) - schedule.TimeOf(stay.Start);
    }
}
