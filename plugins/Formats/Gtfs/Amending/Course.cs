using System.Globalization;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>A train's call, in a feed's terms.</summary>
/// <param name="Call">Which of the planned run's calls it is; null for an extra stop.</param>
/// <param name="Stop">Of an extra stop, its <c>stop_id</c>.</param>
/// <param name="Arrival">Seconds in the run's day of service.</param>
/// <param name="Departure">Likewise.</param>
/// <param name="Stops">False if the train passes.</param>
internal readonly record struct CourseStop(int? Call, string Stop, int Arrival, int Departure, bool Stops);

/// <summary>What a train of the plan makes of a planned run.</summary>
internal sealed record Course(PlannedRun Planned, List<CourseStop> Stops)
{
    /// <inheritdoc cref="NewTrip.Block"/>
    public string Block { get; init; } = "";

    /// <summary>Lays a train beside the run that it comes from.</summary>
    /// <param name="train">The train.</param>
    /// <param name="planned">The run.</param>
    /// <param name="places">Where the plan's points are in the feed.</param>
    /// <param name="origin">The plan's time at which the run's day of service starts.</param>
    /// <param name="period">The plan's. The train may be written whole periods off.</param>
    public static Course Of(Train train, PlannedRun planned, FeedPlaces places, int origin, int period)
    {
        var calls = Matches(train, planned, places, time => Late(time - origin, period));
        if (Array.FindIndex(calls, call => call is not null) is >= 0 and var first)
        {
            var since = train.Calls[first].Departure.Seconds - origin - planned.DepartureOf(calls[first].GetValueOrDefault());
            origin += since - Late(since, period);
        }

        var stops =
            from call in train.Calls.Index()
            let isEnd = call.Index == 0 || call.Index == train.Calls.Length - 1
            let stop = calls[call.Index] is not null ? "" : call.Item.Stops || isEnd ? places.StopAt(call.Item.Point) : null
            where stop is not null
            let arrival = call.Item.Arrival.Seconds - origin
            select new CourseStop(calls[call.Index], stop, arrival, call.Item.Departure.Seconds - origin, call.Item.Stops || isEnd);
        return new(planned, [.. stops]) { Block = train.Columns.Find(RunNames.PartBlock) ?? "" };
    }

    /// <summary>The same changes to another run with the same calls.</summary>
    public Course For(PlannedRun other)
    {
        var stops = new List<CourseStop>();
        var shift = other.DepartureOf(0) - Planned.DepartureOf(0);
        foreach (var stop in Stops)
        {
            var arrival = stop.Arrival + (stop.Call is { } reached ? other.ArrivalOf(reached) - Planned.ArrivalOf(reached) : shift);
            shift = stop.Call is { } left ? other.DepartureOf(left) - Planned.DepartureOf(left) : shift;
            stops.Add(stop with { Arrival = arrival, Departure = stop.Departure + shift });
        }

        // Another trip's blocks are not those that were chained.
        return new(other, stops) { Block = other.Trip == Planned.Trip ? Block : "" };
    }

    // Trains are far more often late than early.
    private static int Late(int seconds, int period) => new Duration(seconds + (period / 4)).Modulo(new(period)).Seconds - (period / 4);

    // Where a train comes by a stop twice, a call and a row belong together if each is the other's nearest.
    private static int?[] Matches(Train train, PlannedRun planned, FeedPlaces places, Func<int, int> lateness)
    {
        var byStop = Enumerable.Range(0, planned.Calls.Count).ToLookup(call => planned.Rows[planned.Calls[call].First].Stop);
        var pairs =
            from call in train.Calls.Index()
            let sequence = call.Item.Columns.Filled(CallColumns.Sequence)
            from candidate in byStop[call.Item.Columns.Filled(CallColumns.StopId) ?? places.IdOf(call.Item.Point)]
            let row = planned.Rows[planned.Calls[candidate].First]
            where sequence is null || sequence == row.Sequence.ToString(CultureInfo.InvariantCulture)
            let off = Math.Abs(lateness(call.Item.Departure.Seconds - planned.DepartureOf(candidate)))
            orderby sequence is null, call.Item.Stops == row.Passes, off
            select (Position: call.Index, Call: candidate);

        var matches = new int?[train.Calls.Length];
        foreach (var (position, call) in pairs)
        {
            matches[position] ??= IsInOrder(matches, position, call) ? call : null;
        }

        return matches;
    }

    private static bool IsInOrder(int?[] matches, int position, int call)
    {
        for (var other = 0; other < matches.Length; other++)
        {
            if (other < position ? matches[other] >= call : matches[other] <= call)
            {
                return false;
            }
        }

        return true;
    }
}
