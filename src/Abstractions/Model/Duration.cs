using System.Globalization;

namespace Railtakt;

/// <summary>A length of time in whole seconds. It may be negative.</summary>
/// <param name="Seconds">The length in seconds.</param>
public readonly record struct Duration(int Seconds) : IComparable<Duration>
{
    /// <summary>No time at all.</summary>
    public static Duration Zero => default;

    /// <summary>The longest duration that input may state: 31 days, so that sums of them cannot overflow.</summary>
    public static Duration Longest => new(31 * 24 * 3600);

    /// <summary>So many minutes.</summary>
    public static Duration Minutes(int minutes) => new(checked(minutes * 60));

    /// <summary>So many hours.</summary>
    public static Duration Hours(int hours) => new(checked(hours * 3600));

    /// <summary>The shorter of two durations.</summary>
    public static Duration Min(Duration left, Duration right) => left <= right ? left : right;

    /// <summary>The longer of two durations.</summary>
    public static Duration Max(Duration left, Duration right) => left >= right ? left : right;

    /// <summary>Reads <c>90s</c>, <c>1.5min</c> or <c>1h</c>. Only zero may lack a unit.</summary>
    public static bool TryParse(string text, out Duration duration)
    {
        duration = Zero;
        text = text.Trim();
        foreach (var (unit, factor) in new[] { ("min", 60), ("s", 1), ("h", 3600) })
        {
            if (text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
                && decimal.TryParse(text[..^unit.Length].TrimEnd(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count)
                && count <= Longest.Seconds / factor
                && decimal.IsInteger(count * factor))
            {
                duration = new((int)(count * factor));
                return true;
            }
        }

        return text == "0";
    }

    /// <summary>This duration reduced to at least zero and less than <paramref name="period"/>.</summary>
    public Duration Modulo(Duration period) => new(((Seconds % period.Seconds) + period.Seconds) % period.Seconds);

    /// <summary>The number of whole periods in this duration, rounded down.</summary>
    public int WholePeriods(Duration period) => (Seconds - Modulo(period).Seconds) / period.Seconds;

    /// <inheritdoc/>
    public int CompareTo(Duration other) => Seconds.CompareTo(other.Seconds);

    /// <summary>The duration in the largest unit that states it exactly, as a scenario would write it.</summary>
    public override string ToString() => Seconds switch
    {
        not 0 when Seconds % 3600 == 0 => FormattableString.Invariant($"{Seconds / 3600}h"),
        not 0 when Seconds % 60 == 0 => FormattableString.Invariant($"{Seconds / 60}min"),
        _ => FormattableString.Invariant($"{Seconds}s"),
    };

    /// <summary>Adds two durations.</summary>
    public static Duration operator +(Duration left, Duration right) => new(left.Seconds + right.Seconds);

    /// <summary>Subtracts a duration.</summary>
    public static Duration operator -(Duration left, Duration right) => new(left.Seconds - right.Seconds);

    /// <summary>Negates a duration.</summary>
    public static Duration operator -(Duration duration) => new(-duration.Seconds);

    /// <summary>Repeats a duration.</summary>
    public static Duration operator *(Duration duration, int times) => new(duration.Seconds * times);

    /// <summary>Whether the left is shorter.</summary>
    public static bool operator <(Duration left, Duration right) => left.Seconds < right.Seconds;

    /// <summary>Whether the left is longer.</summary>
    public static bool operator >(Duration left, Duration right) => left.Seconds > right.Seconds;

    /// <summary>Whether the left is no longer.</summary>
    public static bool operator <=(Duration left, Duration right) => left.Seconds <= right.Seconds;

    /// <summary>Whether the left is no shorter.</summary>
    public static bool operator >=(Duration left, Duration right) => left.Seconds >= right.Seconds;
}
