using System.Globalization;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Gtfs.Amending;

namespace Railtakt.Formats.Gtfs;

/// <summary>Makes completed trips of a feed's, with the columns that lead back to its rows.</summary>
internal sealed class TripMaker(TripNetwork network, GtfsStations stations, bool keepsSequence)
{
    private const int MostVisits = 20_000_000;

    private readonly Dictionary<StopTime, Columns> _columns = [];
    private readonly Dictionary<string, string> _roles = [];
    private readonly bool _repeatsPeriod = !keepsSequence && ServiceDay.PeriodIn(network.Signature) is not null;
    private long _visits;

    /// <summary>One, or one for each start in frequencies.txt; none if it cannot be used.</summary>
    public List<Trip> Make(FeedTrip source, FeedRoute route)
    {
        // Some feeds have a route for each train, named by its number.
        var number = _repeatsPeriod && source.Number is { } own ? TripNumbers.WithoutStart(own, source.Start) : source.Number;
        var name = number ?? (route.Line.Any(char.IsAsciiDigit) ? route.Line : source.Id);
        var given = new Trip(name, route.Line, route.Product, [.. source.StopTimes.Select(VisitOf)])
        {
            Columns = CallColumns.Of((RunNames.TripId, source.Id), (RunNames.Number, source.Number)),
            Likeness = source.Likeness,
        };
        if (network.Completed(given) is not { } trip)
        {
            return [];
        }

        _roles[source.Id] = PlannedRun.RolesOf(trip.Visits, source.StopTimes.Count);
        return source.Frequencies.Count == 0 ? [trip] : [.. source.Frequencies.SelectMany(row => row.Starts).Distinct().Select(Starting)];

        Trip Starting(int start) => (_visits += trip.Visits.Length) > MostVisits
            ? throw new BadInputException(new(network.Path), $"its frequencies make more than {MostVisits} calls", "Check headway_secs.")
            : trip.Shifted(start - source.Start) with
            {
                Name = $"{name} {new Instant(start)}",
                Columns = trip.Columns.With(RunNames.StartTime, $"{new Instant(start)}"),
            };
    }

    /// <summary>The run that a trip or a train with these columns is on a day.</summary>
    public FeedRun RunOf(Columns columns, DateOnly day) =>
        new(columns[RunNames.TripId], day, columns.Find(RunNames.StartTime) ?? "") { Roles = _roles[columns[RunNames.TripId]] };

    private static string? Rule(char digit) => digit == StopTime.Regular ? null : $"{digit}";

    private Visit VisitOf(StopTime row, int position) =>
        new(row.Station, row.Arrival, row.Departure, !row.Passes) { Row = position, Columns = ColumnsOf(row) };

    // Calls share their columns where they can, since there may be millions.
    private Columns ColumnsOf(StopTime row)
    {
        var key = row with { Arrival = 0, Departure = 0, Sequence = keepsSequence ? row.Sequence : 0 };
        if (!_columns.TryGetValue(key, out var columns))
        {
            var isOwnStop = network.PointOf(row.Station) is { } point && CallColumns.StopIdOf(point) == row.Stop;
            _columns[key] = columns = CallColumns.Of(
                (CallColumns.Sequence, keepsSequence ? row.Sequence.ToString(CultureInfo.InvariantCulture) : null),
                (CallColumns.StopId, isOwnStop ? null : row.Stop),
                (CallColumns.Platform, stations.PlatformOf(row.Stop)),
                (CallColumns.Pickup, Rule(row.Pickup)),
                (CallColumns.DropOff, Rule(row.DropOff)));
        }

        return columns;
    }
}
