namespace Railtakt.DelayManagement.Dispatch;

/// <summary>What the search pays. A maximum is flat nearly everywhere, so it pays instead for every second beyond the maximum to beat.</summary>
internal sealed class Prices
{
    private const double BeyondTarget = 20;

    private readonly OperationGraph _graph;

    public Prices(OperationGraph graph)
    {
        _graph = graph;
        var rates = graph.AllCosts.ToLookup(cost => cost.Train, cost => cost.PerSecond);
        Rate = [.. Enumerable.Range(0, graph.Trains).Select(train => rates[train].Append(0).Max())];
    }

    /// <summary>Roughly what a second of delay to each train costs.</summary>
    public double[] Rate { get; }

    public long Target { get; set; } = OperationGraph.Never;

    public double Of(int operation, long time)
    {
        var sum = 0.0;
        foreach (ref readonly var cost in _graph.Costs(operation).AsSpan())
        {
            sum += cost.At(time) + (BeyondTarget * Math.Max(time - cost.Threshold - Target, 0));
        }

        return sum;
    }
}
