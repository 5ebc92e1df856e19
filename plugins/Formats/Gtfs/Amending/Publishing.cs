namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>A stop time of a new trip.</summary>
/// <param name="Row">Which of the planned trip's it is made from; null for an extra stop.</param>
/// <param name="Stop">Its <c>stop_id</c>.</param>
/// <param name="Arrival">Seconds in its day of service.</param>
/// <param name="Departure">Likewise.</param>
internal readonly record struct PublishedStop(int? Row, string Stop, int Arrival, int Departure);

/// <summary>Turns what a train does into the stop times that passengers are told.</summary>
internal static class Publishing
{
    private const int Minute = 60;

    /// <summary>Fewer than two if nothing is left to publish.</summary>
    public static List<PublishedStop> StopsOf(Course course)
    {
        var planned = course.Planned;
        var shown = course.Stops.Where(stop => stop.Stops || IsListedPass(planned, stop)).ToList();
        var first = shown.FindIndex(stop => stop.Stops);
        var last = shown.FindLastIndex(stop => stop.Stops);
        if (first == last)
        {
            return [];
        }

        var stops = new List<PublishedStop>();
        for (var position = first; position <= last; position++)
        {
            stops.AddRange(RowsOf(planned, shown[position], isFirst: position == first, isLast: position == last));
        }

        var hasSeconds = Enumerable.Range(0, planned.Rows.Length)
            .Any(row => !planned.IsBlank(row) && (planned.Rows[row].Arrival % Minute != 0 || planned.Rows[row].Departure % Minute != 0));
        return InOrder(planned, hasSeconds ? stops : InMinutes(stops));
    }

    public static List<PublishedStop> AsPlanned(PlannedRun planned) => [.. Shifted(planned, 0, planned.Rows.Length, 0)];

    public static bool IsAsPlanned(PlannedRun planned, List<PublishedStop> stops) =>
        stops.Count == planned.Rows.Length
        && stops.Zip(AsPlanned(planned)).Index().All(pair => pair.Item.First == pair.Item.Second
            || (pair.Item.First.Row == pair.Index && planned.IsBlank(pair.Index)));

    /// <summary>Arrivals go to the nearest minute. Departures go down, so that nobody comes too late.</summary>
    public static List<PublishedStop> InMinutes(List<PublishedStop> stops) => [.. stops.Select((stop, position) =>
    {
        var isLast = position == stops.Count - 1;
        var departure = isLast ? Nearest(stop.Departure) : Down(stop.Departure);
        return stop with { Arrival = Math.Min(Nearest(stop.Arrival), departure), Departure = departure };
    })];

    private static int Down(int seconds) => seconds - new Duration(seconds).Modulo(new(Minute)).Seconds;

    private static int Nearest(int seconds) => Down(seconds + (Minute / 2));

    private static bool IsListedPass(PlannedRun planned, CourseStop stop) =>
        stop.Call is { } call && planned.Rows[planned.Calls[call].First].Passes;

    // A call brings the rows that the plan does not have with it: those at its station, and those on the way to the next call.
    private static IEnumerable<PublishedStop> RowsOf(PlannedRun planned, CourseStop stop, bool isFirst, bool isLast)
    {
        var arrival = isFirst ? stop.Departure : stop.Arrival;
        var departure = isLast ? stop.Arrival : stop.Departure;
        if (stop.Call is not { } call)
        {
            return [new(null, stop.Stop, arrival, departure)];
        }

        var (firstRow, lastRow) = planned.Calls[call];
        var isPlannedEnd = call == planned.Calls.Count - 1;
        if ((isFirst && call > 0) || (isLast && !isPlannedEnd))
        {
            var row = isFirst ? lastRow : firstRow;
            var onward = isFirst ? Onward(departure - planned.DepartureOf(call)) : [];
            return [new(row, planned.Rows[row].Stop, arrival, departure), .. onward];
        }

        var arrivesLate = isFirst ? departure - planned.DepartureOf(call) : arrival - planned.ArrivalOf(call);
        var leavesLate = isLast ? arrivesLate : departure - planned.DepartureOf(call);
        var own = Shifted(planned, firstRow, lastRow + 1, arrivesLate).ToList();
        own[^1] = own[^1] with { Departure = planned.Rows[lastRow].Departure + leavesLate };
        return [.. call == 0 && isFirst ? Shifted(planned, 0, firstRow, 0) : [], .. own, .. Onward(leavesLate)];

        IEnumerable<PublishedStop> Onward(int late) =>
            Shifted(planned, lastRow + 1, isPlannedEnd ? planned.Rows.Length : planned.Calls[call + 1].First, late);
    }

    private static IEnumerable<PublishedStop> Shifted(PlannedRun planned, int first, int until, int late) =>
        from row in Enumerable.Range(first, until - first)
        select new PublishedStop(row, planned.Rows[row].Stop, planned.Rows[row].Arrival + late, planned.Rows[row].Departure + late);

    // Rows that were carried along may be later than what follows them. Blank ones have no time to keep in order.
    private static List<PublishedStop> InOrder(PlannedRun planned, List<PublishedStop> stops)
    {
        var next = int.MaxValue;
        for (var position = stops.Count - 1; position >= 0; position--)
        {
            var stop = stops[position];
            var departure = Math.Min(stop.Departure, next);
            stops[position] = stop with { Arrival = Math.Min(stop.Arrival, departure), Departure = departure };
            var staysBlank = stop.Row is { } row && planned.IsBlank(row) && position < stops.Count - 1;
            next = staysBlank ? next : stops[position].Arrival;
        }

        return stops;
    }
}
