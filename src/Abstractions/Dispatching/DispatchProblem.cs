namespace Railtakt.Dispatching;

/// <summary>Trains that compete for resources, as DISPLIB states it (Kloster et al. 2025). Nothing repeats, and times are seconds.</summary>
/// <param name="Trains">Each train's operations. It enters by the first and leaves by the last, and a successor always comes later in the list.</param>
/// <param name="Costs">They add up to the objective.</param>
public sealed record DispatchProblem(ImmutableArray<ImmutableArray<Operation>> Trains, ImmutableArray<OperationCost> Costs)
{
    /// <summary>A solution, if there is one yet. At equal times the order counts, so that trains cannot swap places.</summary>
    public ImmutableArray<OperationStart> Starts { get; init; } = [];

    /// <summary>What that solution costs.</summary>
    public double Objective
    {
        get
        {
            var times = Starts.ToLookup(start => (start.Train, start.Operation), start => start.Time);
            return Costs.Sum(cost => times[(cost.Train, cost.Operation)].Sum(cost.At));
        }
    }
}

/// <summary>Something a train does. It lasts until the train starts the next.</summary>
/// <param name="MinDuration">The least time it takes.</param>
/// <param name="Resources">What the train has to itself meanwhile.</param>
/// <param name="Successors">The operations of which one must follow.</param>
public sealed record Operation(long MinDuration, ImmutableArray<ResourceUse> Resources, ImmutableArray<int> Successors)
{
    /// <summary>It starts no sooner.</summary>
    public long Earliest { get; init; }

    /// <summary>It starts no later; null for no limit.</summary>
    public long? Latest { get; init; }
}

/// <summary>A resource that an operation holds.</summary>
/// <param name="Resource">Its name.</param>
/// <param name="Release">How long it stays taken after the operation.</param>
public readonly record struct ResourceUse(string Resource, long Release);

/// <summary>The price of starting an operation late. An operation that is not on the train's route costs nothing.</summary>
/// <param name="Train">The train's place.</param>
/// <param name="Operation">The operation's place in that train.</param>
/// <param name="Threshold">From when it costs.</param>
/// <param name="PerSecond">For each second after that.</param>
/// <param name="Increment">Once, from the threshold on.</param>
public readonly record struct OperationCost(int Train, int Operation, long Threshold, double PerSecond, double Increment = 0)
{
    /// <summary>The price of a start at this time.</summary>
    public double At(long time) => time < Threshold ? 0 : (PerSecond * (time - Threshold)) + Increment;
}

/// <summary>A train ends one operation and starts another.</summary>
/// <param name="Time">When.</param>
/// <param name="Train">The train's place.</param>
/// <param name="Operation">The place of the operation that starts.</param>
public readonly record struct OperationStart(long Time, int Train, int Operation);
