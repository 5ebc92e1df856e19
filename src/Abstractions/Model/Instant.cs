using System.Globalization;

namespace Railtakt;

/// <summary>
/// A clock time, counted from the start of the period or of a dated plan. Along a train it keeps counting past the period.
/// </summary>
/// <param name="Seconds">Seconds since the start of the period.</param>
public readonly record struct Instant(int Seconds) : IComparable<Instant>
{
    /// <summary>Reads <c>h:mm</c> or <c>h:mm:ss</c>; the hour may exceed 23.</summary>
    public static bool TryParse(string text, out Instant instant) => TryParse(text, Duration.Longest, out instant);

    internal static bool TryParse(string text, Duration limit, out Instant instant)
    {
        instant = default;
        var parts = text.Trim().Split(':');
        if (parts.Length is not (2 or 3))
        {
            return false;
        }

        var seconds = 0;
        for (var i = 0; i < 3; i++)
        {
            var part = i < parts.Length ? parts[i] : "00";
            if (!int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                || (i == 0 ? number >= limit.Seconds / 3600 : part.Length != 2 || number > 59))
            {
                return false;
            }

            seconds = (seconds * 60) + number;
        }

        instant = new(seconds);
        return true;
    }

    /// <summary>The same moment within the first period.</summary>
    public Instant Within(Duration period) => new(new Duration(Seconds).Modulo(period).Seconds);

    /// <inheritdoc/>
    public int CompareTo(Instant other) => Seconds.CompareTo(other.Seconds);

    /// <summary>The time as <c>h:mm:ss</c>.</summary>
    public override string ToString() => Seconds < 0
        ? "-" + new Instant(-Seconds)
        : FormattableString.Invariant($"{Seconds / 3600}:{Seconds / 60 % 60:00}:{Seconds % 60:00}");

    /// <summary>A later time.</summary>
    public static Instant operator +(Instant instant, Duration duration) => new(instant.Seconds + duration.Seconds);

    /// <summary>An earlier time.</summary>
    public static Instant operator -(Instant instant, Duration duration) => new(instant.Seconds - duration.Seconds);

    /// <summary>The time from the right to the left.</summary>
    public static Duration operator -(Instant left, Instant right) => new(left.Seconds - right.Seconds);

    /// <summary>Whether the left is earlier.</summary>
    public static bool operator <(Instant left, Instant right) => left.Seconds < right.Seconds;

    /// <summary>Whether the left is later.</summary>
    public static bool operator >(Instant left, Instant right) => left.Seconds > right.Seconds;

    /// <summary>Whether the left is no later.</summary>
    public static bool operator <=(Instant left, Instant right) => left.Seconds <= right.Seconds;

    /// <summary>Whether the left is no earlier.</summary>
    public static bool operator >=(Instant left, Instant right) => left.Seconds >= right.Seconds;
}
