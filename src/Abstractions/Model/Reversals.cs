namespace Railtakt;

/// <summary>
/// Where a train must change direction. What the plan states comes first; then a planned train that passes without stopping shows
/// that it need not; otherwise it must if the coordinates put both neighbours within a right angle of each other.
/// </summary>
public sealed class Reversals
{
    private readonly Dictionary<(PointId At, SectionId Neighbours), bool> _known = [];
    private readonly Infrastructure _infrastructure;

    /// <summary>Reads the evidence in a planned timetable.</summary>
    public Reversals(Plan planned)
    {
        _infrastructure = planned.Infrastructure;
        foreach (var calls in planned.Trains.Select(train => train.Calls))
        {
            foreach (var (before, call, after) in calls.Zip(calls.Skip(1), calls.Skip(2)).Where(three => !three.Second.Stops))
            {
                _known[(call.Point, new(before.Point, after.Point))] = false;
            }
        }

        foreach (var passage in planned.Passages)
        {
            _known[(passage.At, new(passage.From, passage.To))] = passage.Reverses;
        }
    }

    /// <summary>Whether a train from one neighbour to another changes direction at the point between.</summary>
    public bool IsNeeded(PointId from, PointId at, PointId to) =>
        from == to || (_known.TryGetValue((at, new(from, to)), out var stated) ? stated : IsAcute(_infrastructure[from], _infrastructure[at], _infrastructure[to]));

    // False where a coordinate is missing.
    private static bool IsAcute(Point from, Point at, Point to)
    {
        var squeeze = Math.Cos(double.DegreesToRadians(at.Latitude ?? 0));
        return ((from.Latitude - at.Latitude) * (to.Latitude - at.Latitude)) + ((from.Longitude - at.Longitude) * (to.Longitude - at.Longitude) * squeeze * squeeze) > 0;
    }
}
