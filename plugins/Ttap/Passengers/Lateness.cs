namespace Railtakt.Ttap.Passengers;

/// <summary>A pair's passengers who arrive noticeably later than they would from the same moment in the planned timetable.</summary>
/// <param name="Passengers">How many they are.</param>
/// <param name="Seconds">What they lose in sum.</param>
internal readonly record struct Lateness(double Passengers, double Seconds)
{
    private const double NoticedSeconds = 60;

    public static Lateness Of(Travel planned, Travel adjusted, int period)
    {
        var late = default(Lateness);
        foreach (var (before, after) in planned.Journeys.SelectMany(_ => adjusted.Journeys, (before, after) => (before, after)))
        {
            // The two slices may overlap in this period and in the next.
            var gap = (((after.Leaves - before.Leaves) % period) + period) % period;
            foreach (var later in new[] { gap, gap - period })
            {
                var shared = Math.Min(0, later) - Math.Max(-before.Slice, later - after.Slice);
                var delay = later + after.Seconds - before.Seconds;
                var passengers = shared > 0 && delay >= NoticedSeconds ? planned.Demand.Passengers * shared / period : 0;
                late = new(late.Passengers + passengers, late.Seconds + (passengers * delay));
            }
        }

        return late;
    }
}
