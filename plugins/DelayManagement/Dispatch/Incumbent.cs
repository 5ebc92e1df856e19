namespace Railtakt.DelayManagement.Dispatch;

/// <summary>The best schedule that any thread has found.</summary>
internal sealed class Incumbent(OperationGraph graph, Action<StepProgress> report)
{
    private readonly Lock _lock = new();

    /// <summary>By operation, <see cref="Moment.None"/> off the routes; null until there is a schedule.</summary>
    public long[]? Moments { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>The sum of the prices. Where the objective is a maximum, it decides among equals.</summary>
    public double Sum { get; private set; } = double.PositiveInfinity;

    public double? FirstObjective { get; private set; }

    public double Bound { get; set; }

    public bool IsProven => Objective <= Bound + (1e-9 * Math.Max(Bound, 1));

    /// <summary>A bound of nothing says nothing, unless it is reached.</summary>
    public StepProgress Progress => new(Objective, Bound > 0 || IsProven ? Bound : null);

    /// <summary>The last train that found no way.</summary>
    public int Stuck { get; set; } = -1;

    public void Offer(long[] moments)
    {
        var (sum, most) = (0.0, 0L);
        foreach (var cost in graph.AllCosts)
        {
            if (moments[graph.First[cost.Train] + cost.Operation] is var moment and not Moment.None)
            {
                (sum, most) = (sum + cost.At(Moment.Time(moment)), Math.Max(most, Moment.Time(moment) - cost.Threshold));
            }
        }

        var objective = graph.MinimisesMaximum ? most : sum;
        lock (_lock)
        {
            if ((objective, sum).CompareTo((Objective, Sum)) < 0)
            {
                (Moments, Objective, Sum, FirstObjective) = (moments, objective, sum, FirstObjective ?? objective);
                report(Progress);
            }
        }
    }
}
