namespace Railtakt.Formats.Netzgrafik;

/// <summary>Unwraps minutes of the hour into a train's times. The minutes always win; the other figures only say how many hours lie between.</summary>
internal static class RunTimes
{
    private static readonly Duration Hour = Duration.Hours(1);

    public static Duration FromMinutes(double minutes) => new((int)Math.Round(minutes * 60));

    /// <summary>The calls of the run's first train in the period.</summary>
    /// <param name="run">Its sections.</param>
    /// <param name="interval">With the offset of this direction.</param>
    /// <param name="chains">Where it passes.</param>
    /// <param name="points">By node.</param>
    public static ImmutableArray<Call> Calls(
        List<Traversal> run, Interval interval, SectionChains chains, IReadOnlyDictionary<int, Point> points)
    {
        var start = run[0].Departure;
        var time = default(Instant) + Nearest(FromMinutes(start.Time), FromMinutes(start.ConsecutiveTime ?? (start.Time + interval.Offset)));
        time = time.Within(Duration.Minutes(interval.Frequency));
        var calls = ImmutableArray.CreateBuilder<Call>();
        calls.Add(new(points[run[0].From].Id, time, time));
        foreach (var (position, traversal) in run.Index())
        {
            var isLast = position == run.Count - 1;
            var arrival = time + Between(traversal.Departure, traversal.Arrival, traversal.TravelTime);
            time = isLast ? arrival : arrival + Between(traversal.Arrival, run[position + 1].Departure, stated: null);

            // Old files can give a pass two times; it stays a pass, at the later one.
            var stops = isLast || !chains.PassesAfter(traversal);
            calls.Add(new(points[traversal.To].Id, stops ? arrival : time, time) { Stops = stops });
        }

        return calls.DrainToImmutable();
    }

    private static Duration Between(TimeLock from, TimeLock to, double? stated)
    {
        var onTheClock = (FromMinutes(to.Time) - FromMinutes(from.Time)).Modulo(Hour);
        var consecutive = FromMinutes(to.ConsecutiveTime - from.ConsecutiveTime ?? -1);
        return consecutive >= Duration.Zero && consecutive.Modulo(Hour) == onTheClock
            ? consecutive
            : Duration.Max(onTheClock, Nearest(onTheClock, FromMinutes(stated ?? 0)));
    }

    private static Duration Nearest(Duration onTheClock, Duration target) => onTheClock + (Hour * (target - onTheClock + Duration.Minutes(30)).WholePeriods(Hour));
}
