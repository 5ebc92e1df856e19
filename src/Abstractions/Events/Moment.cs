namespace Railtakt.Events;

/// <summary>A time that moves with an event's delay, or a fixed time on the clock.</summary>
/// <param name="Event">Whose delay it moves with; <see cref="EventId.Clock"/> for a fixed time.</param>
/// <param name="Planned">The time without delay.</param>
public readonly record struct Moment(EventId Event, Instant Planned)
{
    /// <summary>A fixed time on the clock.</summary>
    public static Moment At(Instant time) => new(EventId.Clock, time);

    /// <summary>A later moment.</summary>
    public static Moment operator +(Moment moment, Duration duration) => moment with { Planned = moment.Planned + duration };

    /// <summary>An earlier moment.</summary>
    public static Moment operator -(Moment moment, Duration duration) => moment with { Planned = moment.Planned - duration };
}
