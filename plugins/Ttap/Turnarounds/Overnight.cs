using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>
/// Where a closure lasts through the night, a line's last arrivals stand until morning, and its first departures have stood since the
/// evening. They lack no partner, and no train should be cut or delayed to find them one.
/// </summary>
internal static class Overnight
{
    // When one day of service gives way to the next.
    private static readonly TimeSpan DeadOfNight = TimeSpan.FromHours(4);

    // So close to a line's last train, or first, is an end that the change of day leaves over.
    private static readonly Duration Fringe = Duration.Hours(2);

    /// <param name="end">One that has no partner when every train goes as far as it can.</param>
    /// <param name="others">All of its point and type.</param>
    /// <param name="stretch">Its own.</param>
    /// <param name="dates">The plan's.</param>
    public static bool Stands(TurningEnd end, List<TurningEnd> others, Stretch stretch, PlanDates dates)
    {
        var time = end.Event.Planned;
        var evening = (dates.LocalTime(time) - DeadOfNight).Date;
        var night = dates.At(evening.AddDays(end.Event.IsArrival ? 1 : 0) + DeadOfNight);
        var between = end.Event.IsArrival ? new TimeWindow(time + Fringe, night) : new TimeWindow(night, time - Fringe);
        return stretch.Closures.Any(closure => closure.Binds(night, night + new Duration(1)))
            && !others.Exists(other => other.Continues is null && other.Event.IsArrival == end.Event.IsArrival
                && LineOf(other.Event.Train) == LineOf(end.Event.Train) && between.Contains(other.Event.Planned));
    }

    // A feed may call all its intercities one route, so a line is told by its ends too.
    private static (string, PointId, PointId) LineOf(Train train) => (train.Line, train.Calls[0].Point, train.Calls[^1].Point);
}
