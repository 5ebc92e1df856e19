namespace Railtakt;

/// <summary>What a <see cref="Weight"/> is asked about: a train at one of its calls. A weight on a whole train gets its first call.</summary>
/// <param name="plan">The plan being worked on.</param>
/// <param name="train">The train.</param>
/// <param name="position">The call's place in the train's calls.</param>
public sealed class WeightedItem(Plan plan, Train train, int position)
{
    /// <summary>The plan being worked on.</summary>
    public Plan Plan { get; } = plan;

    /// <summary>The train.</summary>
    public Train Train { get; } = train;

    /// <summary>The call's place in the train's calls, from 0.</summary>
    public int Position { get; } = position;

    /// <summary>The call.</summary>
    public Call Call => Train.Calls[Position];

    /// <summary>Where the call is.</summary>
    public Point Point => Plan.Infrastructure[Call.Point];

    /// <summary>The section by which the train arrives; at its first call, the one by which it leaves.</summary>
    public Section Section => Plan.Infrastructure[Train.SectionAfter(Math.Max(Position - 1, 0))];

    /// <inheritdoc/>
    public override string ToString() => $"{Train.Id} at {Call.Point}";
}
