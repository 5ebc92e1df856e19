using Railtakt.Periodic;

namespace Railtakt.Core.Checking;

/// <summary>Every activity of a bare event network lasts no longer than it may.</summary>
internal static class ActivityCheck
{
    public static IEnumerable<Conflict> Find(ActivityNetwork network) =>
        from activity in network.Activities
        let start = network.Times[activity.From]
        let difference = network.Times[activity.To] - start - activity.Lower
        let duration = activity.Lower + (((difference % network.Period) + network.Period) % network.Period)
        where duration > activity.Upper
        select new Conflict("activity", $"activity {activity.Id}", new(start * 60 / network.StepsPerMinute), [],
            $"event {network.Events[activity.To].Id} comes {duration} after event {network.Events[activity.From].Id}, and the bounds are {activity.Lower} to {activity.Upper}");
}
