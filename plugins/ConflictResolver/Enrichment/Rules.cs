using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Railtakt.ConflictResolver.Model;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Enrichment;

internal sealed record DepthOptions : IExtensionOptions
{
    [Description("How far it goes.")]
    [Range(1, 1000)]
    public int Depth { get; init; } = 1;
}

[Extension(
    "earlier-conflicts",
    "Adds so many of the last conflicts, for as long as each shares an event with what there is. After Polinder (2020), chapter 5.")]
internal sealed class EarlierConflicts(DepthOptions options) : IEnrichmentRule
{
    public IEnumerable<int> Enrich(ConflictGraph graph)
    {
        var events = graph.Events.ToHashSet();
        foreach (var earlier in graph.Earlier.Take(options.Depth).TakeWhile(earlier => events.Overlaps(EventsOf(earlier))))
        {
            events.UnionWith(EventsOf(earlier));
            foreach (var place in earlier)
            {
                yield return place;
            }
        }

        IEnumerable<int> EventsOf(ImmutableArray<int> conflict) => conflict.SelectMany(place => graph.Activities[place].Ends());
    }
}

[Extension("neighbours", "Adds every activity from or to the conflict's events, so many times over. After Polinder (2020), chapter 5.")]
internal sealed class Neighbours(DepthOptions options) : IEnrichmentRule
{
    public int Depth => options.Depth;

    public IEnumerable<int> Enrich(ConflictGraph graph) => graph.Neighbours;
}

[Extension("interrelated", "Adds the activities both of whose events are in the conflict. After Polinder (2020), chapter 5.")]
internal sealed class Interrelated : IEnrichmentRule
{
    public IEnumerable<int> Enrich(ConflictGraph graph) => graph.Neighbours.Where(place => graph.Events.Contains(graph.Activities[place].From) && graph.Events.Contains(graph.Activities[place].To));
}

[Extension(
    "single-track",
    "Adds all trains on any single-track line that the conflict touches, from end to end of that line. After Polinder (2020), chapter 5.")]
internal sealed class SingleTrack : IEnrichmentRule
{
    public IEnumerable<int> Enrich(ConflictGraph graph)
    {
        var (line, open) = (new HashSet<int>(), new Stack<int>(graph.Events.Where(IsOnSingleTrack)));
        while (open.TryPop(out var at))
        {
            foreach (var place in line.Add(at) ? graph.Touching[at].Where(place => graph.Activities[place].Kind is ActivityKind.Run or ActivityKind.Dwell or ActivityKind.Crossing or ActivityKind.Headway) : [])
            {
                if (graph.Activities[place].OtherEnd(at) is var other && IsOnSingleTrack(other))
                {
                    open.Push(other);
                }
            }
        }

        return line.SelectMany(at => graph.Touching[at]).Where(place => line.Contains(graph.Activities[place].From) && line.Contains(graph.Activities[place].To));

        bool IsOnSingleTrack(int at) => graph.Touching[at].Any(place => graph.Activities[place].Kind == ActivityKind.Crossing);
    }
}

[Extension("trips", "Extends each train in the conflict by so many runs before and after. After Polinder (2020), chapter 5.")]
internal sealed class Trips(DepthOptions options) : IEnrichmentRule
{
    public int Depth => options.Depth;

    // A stop brings the next event, and that its run.
    public IEnumerable<int> Enrich(ConflictGraph graph) => graph.Neighbours.Where(place => graph.Activities[place].Kind is ActivityKind.Run or ActivityKind.Dwell);
}
