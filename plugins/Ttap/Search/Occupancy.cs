using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>Counts overlapping stays around the period.</summary>
internal static class Occupancy
{
    private const int MostOnStack = 512;

    /// <summary>The most stays at once, and a second of the period at which there are so many.</summary>
    public static (int Load, int Time) Peak(ImmutableArray<Stay> stays, Schedule schedule, Duration period)
    {
        // Each change is twice its time, plus one for a start, so that at equal times ends sort first.
        var changes = 2 * stays.Length <= MostOnStack ? stackalloc int[2 * stays.Length] : new int[2 * stays.Length];
        var (count, load) = (0, 0);
        foreach (var stay in stays)
        {
            var (start, length) = Span(stay, schedule, period);
            if (length > 0)
            {
                var (laps, end) = Math.DivRem(start + length, period.Seconds);
                load += laps;
                changes[count++] = (2 * start) + 1;
                changes[count++] = 2 * end;
            }
        }

        changes[..count].Sort();
        var peak = (Load: 0, Time: 0);
        foreach (var change in changes[..count])
        {
            if ((change & 1) == 0)
            {
                load--;
            }
            else if (++load > peak.Load)
            {
                peak = (load, change / 2);
            }
        }

        return peak;
    }

    /// <summary>The sets of stays that are too many at once: each by its place in the list, and the shift that makes it overlap the others.</summary>
    public static IEnumerable<List<(int Stay, Duration Shift)>> Crowds(Capacity capacity, Schedule schedule, Duration period) =>
        capacity.Stays.Select(stay => Span(stay, schedule, period)).Where(span => span.Length > 0).Select(span => span.Start).Distinct()
            .Select(time => PresentAt(time, capacity, schedule, period)).Where(crowd => crowd.Count > capacity.Limit);

    public static List<(int Stay, Duration Shift)> FullestCrowd(Capacity capacity, Schedule schedule, Duration period) =>
        PresentAt(Peak(capacity.Stays, schedule, period).Time, capacity, schedule, period);

    private static List<(int Stay, Duration Shift)> PresentAt(int time, Capacity capacity, Schedule schedule, Duration period)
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
