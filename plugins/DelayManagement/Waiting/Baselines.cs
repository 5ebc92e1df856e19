using Railtakt.DelayManagement.Day;

namespace Railtakt.DelayManagement.Waiting;

/// <summary>Policies that look at one connection at a time.</summary>
internal static class Baselines
{
    public static Hold[] Following(Func<EndangeredConnection, bool> waits, Travellers travellers, ProcessTimes process)
    {
        var (network, timeline, flows, load) = (process.Network, new Timeline(process, []), travellers.Planned, 0.0);
        var aboard = Enumerable.Range(0, network.Count).Select(at => load = (network.IsFirst(at) ? 0 : load) + flows.Boarding[at] - flows.Alighting[at]).ToList();
        foreach (var (hold, changing) in flows.Changing.OrderBy(entry => network.Rank[entry.Key.Departure]).ThenBy(entry => network.Rank[entry.Key.Arrival]))
        {
            var (arrival, departure) = hold;
            var delay = new Duration(timeline[departure] + timeline.Shortfall(hold) - network.Planned[departure]);
            if (timeline.Shortfall(hold) > 0 && waits(new(network.Plan.Infrastructure[network.CallOf(arrival).Point], network.Runs[arrival], network.Runs[departure], delay, changing, aboard[departure])))
            {
                timeline.Toggle(hold);
            }
        }

        return [.. timeline.Holds];
    }
}
