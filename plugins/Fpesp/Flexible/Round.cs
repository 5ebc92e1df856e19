using Railtakt.Core.Periodic;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Fpesp.Flexible;

/// <summary>One timetable of the iteration.</summary>
internal sealed record Round(string Name, Layout Layout, Plan Plan, double TravelMinutes, PrecedenceGraph Graph, DelayImpact Impact)
{
    /// <summary>In seconds.</summary>
    public double MeanWindow => Graph.Events.Average(at => WindowOf(at).Seconds);

    /// <summary>Null if there was no time to measure all of it.</summary>
    public double? TotalImpact => Impact.IsComplete ? Impact.Total : null;

    public Duration WindowOf(CallEvent at) => Plan.TrackPlan?.Windows.GetValueOrDefault(at) ?? Duration.Zero;
}
