using Railtakt.ConflictResolver.Model;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Enrichment;

/// <summary>Applies the rules to a minimal conflict, fully or in part.</summary>
internal sealed class Enricher(Instance instance, ImmutableArray<IEnrichmentRule> rules)
{
    private const int MostSubproblems = 64;

    private readonly ConflictGraph _network = new(instance.Design.Plan, instance.Original,
        [.. Enumerable.Range(0, instance.Wide.Events).Select(at => instance.Design.Trains?.Events.Cast<CallEvent?>().ElementAtOrDefault(at))], instance.Touching);

    private readonly ILookup<int, int> _runs = instance.Restricting.Where(place => instance.Original[place].Kind == ActivityKind.Run)
        .SelectMany(place => new[] { (Event: instance.Original[place].From, place), (Event: instance.Original[place].To, place) }).ToLookup(end => end.Event, end => end.place);

    /// <param name="conflicts">The minimal conflicts so far, the present one last.</param>
    public Part Full(IReadOnlyList<Part> conflicts) => Enriched(conflicts, [.. rules.Select(rule => rule.Depth)]);

    /// <summary>What every lesser depth of the rules gives, from the smallest up: the list S of section 5.3.3.</summary>
    public IEnumerable<Part> Ladder(IReadOnlyList<Part> conflicts) => rules
        .Aggregate((IEnumerable<int[]>)[[]], (chosen, rule) => chosen.SelectMany(depths => Enumerable.Range(0, Math.Max(rule.Depth, 0) + 1).Select(int[] (depth) => [.. depths, depth])))
        .OrderBy(depths => depths.Sum()).Take(MostSubproblems).Select(depths => Enriched(conflicts, depths)).OrderBy(part => part.Size).DistinctBy(part => string.Join(' ', part.Activities));

    private Part Enriched(IReadOnlyList<Part> conflicts, int[] depths)
    {
        var (conflict, earlier) = (conflicts[^1], conflicts.SkipLast(1).Reverse().Select(part => part.Activities));

        // What depends on a running time in the conflict always comes with it.
        var dependent = conflict.Activities.Where(instance.IsFixedRun).SelectMany(run => instance.Touching[instance.Original[run].To])
            .Where(place => instance.Original[place].Kind is ActivityKind.Headway or ActivityKind.Crossing);
        var graph = With(_network with { Earlier = [.. earlier], Events = [.. conflict.Holds.Select(hold => instance.Holds[hold].Hold.Event)] }, [.. conflict.Activities, .. dependent]);
        foreach (var rule in rules.Zip(depths).SelectMany(rule => Enumerable.Repeat(rule.First, Math.Max(rule.Second, 0))))
        {
            graph = With(graph, [.. rule.Enrich(graph).Select(place => place >= 0 && place < instance.Original.Length ? place : throw new BadInputException(
                new($"enrichment_rules: {ExtensionAttribute.NameOf(rule)}"), $"it names activity {place}, and there are {instance.Original.Length}", "Return places in the graph's Activities."))]);
        }

        var resources = conflicts.SelectMany(part => part.Holds).Select(hold => instance.Holds[hold].Resource).ToHashSet();
        return new(graph.Members.Where(instance.Restricts), instance.HoldsAt(resources, graph.Events.Contains));
    }

    private ConflictGraph With(ConflictGraph graph, List<int> added)
    {
        added.AddRange([.. added.SelectMany(Ends).Distinct().SelectMany(at => _runs[at])]);
        return graph with { Members = graph.Members.Union(added), Events = graph.Events.Union(added.SelectMany(Ends)) };
    }

    private int[] Ends(int place) => instance.Original[place].Ends();
}
