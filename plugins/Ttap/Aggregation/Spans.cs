using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Aggregation;

/// <summary>For each event at a removed point, the events of its train that stay on either side.</summary>
internal sealed class Spans
{
    private readonly Dictionary<EventId, (EventId Before, EventId After, double ShareRun)> _removed = [];

    public Spans(EventNetwork network, IReadOnlySet<PointId> points)
    {
        // After merging, a call's arrival stands for its departure, which no requirement mentions any more.
        var inUse = network.Requirements.SelectMany(requirement => requirement.Events()).ToHashSet();
        foreach (var legs in network.Services.Select(service => service.Legs))
        {
            for (int first = 0, last = 0; last < legs.Length; last++)
            {
                if (!points.Contains(legs[last].Arrival.Call.Point))
                {
                    var before = first == 0 || inUse.Contains(legs[first].Departure.Id) ? legs[first].Departure : legs[first - 1].Arrival;
                    Add(before.Id, legs[first..(last + 1)]);
                    first = last + 1;
                }
            }
        }
    }

    public bool IsRemoved(EventId id) => _removed.ContainsKey(id);

    public bool Touches(Precedence precedence) => IsRemoved(precedence.Before) || IsRemoved(precedence.After);

    public (EventId Before, EventId After) Of(EventId id) => (_removed[id].Before, _removed[id].After);

    /// <summary>How much of the running time between the two lies before this event.</summary>
    public double ShareRun(EventId id) => _removed[id].ShareRun;

    private void Add(EventId before, ImmutableArray<Leg> legs)
    {
        var (total, run) = (Math.Max(legs.Sum(leg => (leg.Arrival.Planned - leg.Departure.Planned).Seconds), 1), 0.0);
        foreach (var (leg, next) in legs.Zip(legs.Skip(1)))
        {
            run += (leg.Arrival.Planned - leg.Departure.Planned).Seconds;
            _removed[leg.Arrival.Id] = _removed[next.Departure.Id] = (before, legs[^1].Arrival.Id, run / total);
        }
    }
}
