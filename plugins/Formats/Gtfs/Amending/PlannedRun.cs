using Railtakt.Core.Input;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>A run as the feed has it, and which of its stop times the plan's calls are.</summary>
internal sealed class PlannedRun
{
    private const char CallRole = 'c';
    private const char JoinedRole = 'j';
    private const char OutsideRole = 'o';

    private readonly int _offset;

    public PlannedRun(FeedRun run, FeedTrip trip)
    {
        Run = run;
        Trip = trip;
        _offset = Instant.TryParse(run.Start, out var start) ? start.Seconds - trip.Start : 0;
        Rows = Timed();
        for (var row = 0; row < Rows.Length; row++)
        {
            var role = run.Roles.Length == 0 ? CallRole : run.Roles[row];
            if (role == JoinedRole && Calls.Count > 0)
            {
                Calls[^1] = (Calls[^1].First, row);
            }
            else if (role != OutsideRole)
            {
                Calls.Add((row, row));
            }
        }
    }

    public FeedRun Run { get; }

    public FeedTrip Trip { get; }

    /// <summary>With this run's own times. Those that the feed leaves blank are estimates.</summary>
    public StopTime[] Rows { get; }

    /// <summary>The rows of each call.</summary>
    public List<(int First, int Last)> Calls { get; } = [];

    /// <summary>See <see cref="FeedRun.Roles"/>.</summary>
    public static string RolesOf(Visit[] visits, int rows)
    {
        if (visits.Length == rows)
        {
            return "";
        }

        var roles = Enumerable.Repeat(OutsideRole, rows).ToArray();
        foreach (var visit in visits)
        {
            roles[visit.Row] = CallRole;
            Array.Fill(roles, JoinedRole, visit.Row + 1, visit.Joined);
        }

        return new(roles);
    }

    public int ArrivalOf(int call) => Rows[Calls[call].First].Arrival;

    public int DepartureOf(int call) => Rows[Calls[call].Last].Departure;

    public bool IsBlank(int row) => Trip.StopTimes[row] is { Arrival: Visit.Blank, Departure: Visit.Blank };

    private StopTime[] Timed()
    {
        var rows = Trip.StopTimes.ToArray();
        var timed = Enumerable.Range(0, rows.Length).Where(row => !IsBlank(row)).ToList();
        var latest = default(Instant?);
        foreach (var row in timed)
        {
            var (arrival, departure) = (rows[row].Arrival, rows[row].Departure);
            rows[row] = rows[row] with
            {
                Arrival = Unwrapped(arrival == Visit.Blank ? departure : arrival),
                Departure = Unwrapped(departure == Visit.Blank ? arrival : departure),
            };
        }

        foreach (var row in Enumerable.Range(0, timed.Count == 0 ? 0 : rows.Length).Where(IsBlank))
        {
            var place = ~timed.BinarySearch(row);
            var time = place == 0 ? rows[timed[0]].Arrival
                : place == timed.Count ? rows[timed[^1]].Departure
                : Between(timed[place - 1], row, timed[place]);
            rows[row] = rows[row] with { Arrival = time, Departure = time };
        }

        return rows;

        int Unwrapped(int time)
        {
            latest = Scalars.PastMidnight(new(time), latest ?? new(time));
            return latest.Value.Seconds + _offset;
        }

        int Between(int before, int row, int after) =>
            rows[before].Departure + (int)((long)(rows[after].Arrival - rows[before].Departure) * (row - before) / (after - before));
    }
}
