namespace Railtakt.Core.Periodic.Building;

/// <summary>When trains take platforms, clearance included, at the points that could run short of them.</summary>
internal static class PlatformHolds
{
    public static ImmutableArray<Resource> Of(NetworkDraft draft, List<int> turnarounds)
    {
        var (network, open) = (draft.Network, new Availability(draft.Network.Plan));
        return
        [
            .. from hold in AtEnds(draft, turnarounds).Concat(OnTheWay(draft, open))
               group hold by network.CallOf(hold.Event).Point into holds
               let limit = open.Platforms(holds.Key)
               where limit < holds.Sum(hold => (hold.Length + (hold.Activity is { } place ? draft.Activities[place].Span : 0) + draft.Period - 1) / draft.Period)
               select new Resource(holds.Key, limit.GetValueOrDefault(), [.. holds]),
        ];
    }

    private static IEnumerable<Hold> AtEnds(NetworkDraft draft, List<int> turnarounds)
    {
        var (network, norms) = (draft.Network, draft.Network.Plan.Norms);
        var (clearance, shunted) = (network.Grid.Up(norms.PlatformClearance), new Dictionary<int, bool>());
        foreach (var (turnaround, place) in network.Plan.Turnarounds.Zip(turnarounds))
        {
            var activity = draft.Activities[place];
            shunted[activity.From] = shunted[activity.To] = turnaround.Shunted;
            if (!turnaround.Shunted)
            {
                yield return new(activity.From, 0, activity.Lower + clearance, place);
            }
        }

        foreach (var end in network.Plan.Trains.SelectMany(train => new CallEvent[] { new(train.Id, 0, IsArrival: false), new(train.Id, train.Calls.Length - 1, IsArrival: true) }))
        {
            var at = network.EventOf(end);
            if (shunted.GetValueOrDefault(at, true) && network.Grid.Up(shunted.ContainsKey(at) ? norms.ShuntTime : norms.TerminalTime) is var length)
            {
                yield return new(at, end.IsArrival ? 0 : -length, length + clearance);
            }
        }
    }

    private static IEnumerable<Hold> OnTheWay(NetworkDraft draft, Availability open) =>
        from train in draft.Network.Plan.Trains
        from position in Enumerable.Range(1, train.Calls.Length - 2)
        where train.Calls[position].Stops || (open.Tracks(train.SectionAfter(position - 1)) == 1 && open.Tracks(train.SectionAfter(position)) == 1)
        let arrival = draft.Network.EventOf(new(train.Id, position, IsArrival: true))
        let dwell = draft.Network.ActivityAfter(arrival)
        select new Hold(arrival, 0, draft.Activities[dwell].Lower + draft.Network.Grid.Up(draft.Network.Plan.Norms.PlatformClearance), dwell);
}
