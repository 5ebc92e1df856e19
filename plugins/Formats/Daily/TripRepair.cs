using Railtakt.Core.Input;

namespace Railtakt.Formats.Daily;

/// <summary>Fills in the times that a file leaves blank, and keeps count of the trips that are beyond repair.</summary>
internal sealed class TripRepair(IReadOnlyList<Point> stations)
{
    public List<(string Name, string Line, string Reason)> Faulty { get; } = [];

    /// <summary>How many trips lost calls without times at their ends.</summary>
    public int Shortened { get; private set; }

    /// <summary>The trip with every time filled in and rising; null if that cannot be done.</summary>
    public Trip? Completed(Trip trip, bool isReported)
    {
        var timed = Timed(trip.Visits);
        var first = timed.FindIndex(visit => visit.Departure != Visit.Blank);
        var last = timed.FindLastIndex(visit => visit.Departure != Visit.Blank);
        var visits = first < last ? timed[first..(last + 1)] : [];
        Shortened += isReported && first < last && visits.Count < timed.Count ? 1 : 0;
        var reason = visits.Count < 2 ? "it has times at fewer than two stations"
            : Interpolate(visits) ? null
            : "its times run backwards, or over more than 10 days";
        Faulty.AddRange(reason is null || !isReported ? [] : [(trip.Name, trip.Line, reason)]);
        return reason is null ? trip with { Visits = [.. visits] } : null;
    }

    // One time stands for both, the clock may wrap at midnight, and two platforms of one station are one call.
    private static List<Visit> Timed(Visit[] given)
    {
        var (visits, last) = (new List<Visit>(given.Length), default(int?));
        foreach (var visit in given)
        {
            var arrival = Unwrapped(visit.Arrival == Visit.Blank ? visit.Departure : visit.Arrival);
            var departure = Unwrapped(visit.Departure == Visit.Blank ? visit.Arrival : visit.Departure);
            if (visits is [.., var before] && before.Station == visit.Station)
            {
                visits[^1] = before.JoinedWith(visit with { Arrival = arrival, Departure = departure });
            }
            else
            {
                visits.Add(visit with { Arrival = arrival, Departure = departure });
            }
        }

        return visits;

        int Unwrapped(int time) => time == Visit.Blank ? time : (last = Scalars.PastMidnight(new(time), new(last ?? time)).Seconds).Value;
    }

    // Blank times go by distance, or evenly without coordinates.
    private bool Interpolate(List<Visit> visits)
    {
        for (int from = 0, to = 1; to < visits.Count; to++)
        {
            if (visits[to].Arrival == Visit.Blank)
            {
                continue;
            }

            var goesBack = visits[to].Arrival < visits[from].Departure || visits[to].Departure < visits[to].Arrival;
            if (goesBack || visits[to].Departure > 10 * DayTimetable.Day)
            {
                return false;
            }

            var lengths = to == from + 1 ? [] : Enumerable.Range(from, to - from)
                .Select(at => Geography.Km(stations[visits[at].Station], stations[visits[at + 1].Station])).ToList();
            var times = lengths.Count == 0 ? [] : Geography.PassingTimes(visits[from].Departure, visits[to].Arrival, lengths);
            foreach (var (step, time) in times.Index())
            {
                visits[from + step + 1] = visits[from + step + 1] with { Arrival = time, Departure = time };
            }

            from = to;
        }

        return true;
    }
}
