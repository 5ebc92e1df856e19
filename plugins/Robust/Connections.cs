using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Periodic;

namespace Railtakt.Robust;

/// <summary>The changes of trains that a timetable offers without any wish asking for them.</summary>
internal static class Connections
{
    /// <summary>Those on some passenger's best route, each from its least transfer time.</summary>
    public static ImmutableArray<PeriodicActivity> InUse(Design design, int[] times, Perception perception)
    {
        var network = new PassengerNetwork(design, perception);
        var flows = new Routing(network).Under(times).Flows();
        return [.. network.Links.Where((link, place) => link.IsChange && flows[place] > 0).Select(link => link.Activities[0])];
    }
}
