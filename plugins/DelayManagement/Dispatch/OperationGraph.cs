using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Dispatch;

/// <summary>One train waits for another. Each end is a milestone: operations of one train, of which every route has exactly one.</summary>
internal readonly record struct Link(int From, int To, long Least);

/// <summary>The fixed arcs of the alternative graph: the trains' routes, with release times, due dates and connections.</summary>
internal sealed record OperationGraph : Routes
{
    private readonly OperationCost[][] _costs;

    public OperationGraph(DispatchProblem problem)
        : this(new(problem.Trains), [.. problem.Trains.SelectMany(train => train).Select(operation => operation.Earliest)], problem.Costs, [])
    {
    }

    public OperationGraph(Routes routes, long[] earliest, ImmutableArray<OperationCost> costs, IReadOnlyList<Link> links)
        : base(routes)
    {
        (Earliest, AllCosts, Links) = (earliest, costs, links);
        _costs = Spread(costs, cost => First[cost.Train] + cost.Operation, Count);
        var (into, outOf) = (Spread(links, link => link.To, Milestones), Spread(links, link => link.From, Milestones));
        LinksInto = Array.ConvertAll(Milestone, milestone => milestone < 0 ? [] : into[milestone]);
        LinksOutOf = Array.ConvertAll(Milestone, milestone => milestone < 0 ? [] : outOf[milestone]);
        (ToGo, SoonestExit) = (new long[Count], new long[Count]);
        for (var operation = Count - 1; operation >= 0; operation--)
        {
            var (toGo, soonest) = Successors[operation].Length == 0 ? (0L, 0L) : (Never, Never);
            foreach (var next in Successors[operation])
            {
                (toGo, soonest) = (Math.Min(toGo, Duration[operation] + ToGo[next]), Math.Min(soonest, SoonestExit[next]));
            }

            (ToGo[operation], SoonestExit[operation]) = (toGo, Math.Max(earliest[operation] + toGo, soonest));
        }
    }

    /// <summary>Whether the objective is the largest delay at any priced operation, instead of the sum of the prices.</summary>
    public bool MinimisesMaximum { get; init; }

    public ImmutableArray<OperationCost> AllCosts { get; }

    public IReadOnlyList<Link> Links { get; }

    public long[] Earliest { get; }

    public Link[][] LinksInto { get; }

    public Link[][] LinksOutOf { get; }

    /// <summary>The least time from an operation's start to its train's exit.</summary>
    public long[] ToGo { get; }

    /// <summary>The exit time that the earliest starts from an operation on allow.</summary>
    public long[] SoonestExit { get; }

    public OperationCost[] Costs(int operation) => _costs[operation];

    private static T[][] Spread<T>(IEnumerable<T> items, Func<T, int> place, int places)
    {
        var spread = Enumerable.Repeat<T[]>([], places).ToArray();
        foreach (var same in items.GroupBy(place))
        {
            spread[same.Key] = [.. same];
        }

        return spread;
    }
}
