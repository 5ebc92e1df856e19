using System.Numerics;
using System.Runtime.CompilerServices;
using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>Counts overlapping stays around the period, afresh for any schedule. It keeps no table by time, as a period has thousands of seconds.</summary>
internal static class Crowding
{
    private const int MostOnStack = 512;

    /// <summary>The most stays at once, and a second of the period at which there are so many.</summary>
    public static (int Load, int Time) Peak(ImmutableArray<Stay> stays, Schedule schedule, Duration period)
    {
        // Comparing every start with every stay, a vector at a time, beats sorting at the sizes of stations.
        var room = stays.Length + Vector<int>.Count;
        var both = 2 * room <= MostOnStack ? stackalloc int[2 * room] : new int[2 * room];
        var starts = both[..room];
        var rests = both[room..];
        var (count, wholePeriods) = (0, 0);
        foreach (var stay in stays)
        {
            if (Span(stay, schedule, period) is { Length: > 0 } span)
            {
                for (; span.Length >= period.Seconds; span.Length -= period.Seconds)
                {
                    wholePeriods++;
                }

                (starts[count], rests[count]) = span;
                count++;
            }
        }

        var (peak, periods) = ((Load: 0, Time: 0), new Vector<int>(period.Seconds));
        foreach (var time in starts[..count])
        {
            var covering = Vector<int>.Zero;
            for (var i = 0; i < count; i += Vector<int>.Count)
            {
                var since = new Vector<int>(time) - new Vector<int>(starts[i..]);
                covering -= Vector.LessThan(since + (Vector.LessThan(since, Vector<int>.Zero) & periods), new Vector<int>(rests[i..]));
            }

            peak = wholePeriods + Vector.Sum(covering) is var load && load > peak.Load ? (load, time) : peak;
        }

        return peak;
    }

    /// <summary>The sets of stays that are too many at once: each by its place in the list, and the shift that makes it overlap the others.</summary>
    public static IEnumerable<List<(int Stay, Duration Shift)>> Crowds(Capacity capacity, Schedule schedule, Duration period) =>
        capacity.Stays.Select(stay => Span(stay, schedule, period)).Where(span => span.Length > 0).Select(span => span.Start).Distinct()
            .Select(time => PresentAt(time, capacity, schedule, period)).Where(crowd => crowd.Count > capacity.Limit);

    public static List<(int Stay, Duration Shift)> FullestCrowd(Capacity capacity, Schedule schedule, Duration period) =>
        PresentAt(Peak(capacity.Stays, schedule, period).Time, capacity, schedule, period);

    public static List<(int Stay, Duration Shift)> PresentAt(int time, Capacity capacity, Schedule schedule, Duration period)
    {
        var present = new List<(int Stay, Duration Shift)>();
        for (var stay = 0; stay < capacity.Stays.Length; stay++)
        {
            var (start, length) = Span(capacity.Stays[stay], schedule, period);
            for (var since = time >= start ? time - start : time - start + period.Seconds; since < length; since += period.Seconds)
            {
                present.Add((stay, new(time - since - schedule.TimeOf(capacity.Stays[stay].Start))));
            }
        }

        return present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Start, int Length) Span(Stay stay, Schedule schedule, Duration period)
    {
        if (!schedule.Holds(stay.When))
        {
            return default;
        }

        var start = schedule.TimeOf(stay.Start);
        var within = start % period.Seconds;
        return (within < 0 ? within + period.Seconds : within, schedule.TimeOf(stay.End) - start);
    }
}
