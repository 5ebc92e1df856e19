namespace Railtakt.Events;

/// <summary>One moment comes no later than another. In delays: delay(After) ≥ delay(Before) − Slack.</summary>
/// <param name="Before">The event of the earlier moment.</param>
/// <param name="After">The event of the later moment.</param>
/// <param name="Slack">The planned time between the two; negative where the plan has them the wrong way round.</param>
public readonly record struct Precedence(EventId Before, EventId After, Duration Slack)
{
    internal EventId[] Ends => [Before, After];

    /// <summary>That <paramref name="before"/> comes no later than <paramref name="after"/>.</summary>
    public static Precedence Of(Moment before, Moment after) => new(before.Event, after.Event, after.Planned - before.Planned);
}
