namespace Railtakt.Formats.Netzgrafik;

/// <summary>
/// The editor keeps only minutes, and works out the hours on loading. A trainrun leaves its left or upper end at its frequency's offset,
/// and the other end in the hour that mirrors its arrival there.
/// </summary>
internal static class EditorHours
{
    /// <summary>Whether the editor starts at the first of two ends. It does where they are drawn on one spot.</summary>
    public static bool StartsAt((double X, double Y) first, (double X, double Y) last) =>
        Math.Abs(last.X - first.X) < Math.Abs(last.Y - first.Y) ? first.Y <= last.Y : first.X <= last.X;

    /// <summary>The minutes before the hour in which the way back starts. The sums are the editor's, as rounding can decide.</summary>
    /// <param name="there">The sections from the end at which the editor starts.</param>
    /// <param name="interval">The trainrun's frequency.</param>
    public static double OffsetBack(IReadOnlyList<(double Departure, double Arrival, double Travel)> there, Interval interval)
    {
        var time = there[0].Departure + interval.Offset;
        foreach (var (position, (departure, arrival, travel)) in there.Index())
        {
            time += Until(departure, arrival);
            time += travel - (travel % 60);
            time += position < there.Count - 1 ? Until(arrival, there[position + 1].Departure) : 0;
        }

        var whole = Math.Floor(time / interval.Frequency) * interval.Frequency;
        return Math.Floor((interval.Frequency - (time - whole) + whole) / 60) * 60;

        static double Until(double from, double to) => to < from ? to + 60 - from : to - from;
    }
}
