namespace Railtakt.DelayManagement.Dispatch;

/// <summary>What the trains cost if none hinders another: lower bounds on the sum of the prices and on the largest delay. They are infinite if a train has no route in time.</summary>
internal readonly record struct CostAlone(double Sum, double Largest)
{
    private static readonly CostAlone Impossible = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Each train by its cheapest route, with every operation as early as any route allows.</summary>
    public static CostAlone Of(OperationGraph graph)
    {
        var (times, costs) = (Enumerable.Repeat(OperationGraph.Never, graph.Count).ToArray(), Enumerable.Repeat(Impossible, graph.Count).ToArray());
        foreach (var entry in graph.First.SkipLast(1))
        {
            (times[entry], costs[entry]) = (0, default);
        }

        for (var operation = 0; operation < graph.Count; operation++)
        {
            var time = Math.Max(times[operation], graph.Earliest[operation]);
            var (sum, largest) = time > graph.Latest[operation] ? Impossible : costs[operation];
            foreach (var cost in graph.Costs(operation))
            {
                (sum, largest) = (sum + cost.At(time), Math.Max(largest, time - cost.Threshold));
            }

            costs[operation] = new(sum, largest);
            foreach (var next in graph.Successors[operation])
            {
                times[next] = Math.Min(times[next], time + graph.Duration[operation]);
                costs[next] = new(Math.Min(costs[next].Sum, sum), Math.Min(costs[next].Largest, largest));
            }
        }

        var trains = Enumerable.Range(0, graph.Trains).Select(train => costs[graph.Exit(train)]).DefaultIfEmpty().ToList();
        return new(trains.Sum(train => train.Sum), trains.Max(train => train.Largest));
    }
}
