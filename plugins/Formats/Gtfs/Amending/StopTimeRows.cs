using System.Globalization;
using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Makes the new trips' rows of stop_times.txt and frequencies.txt, as copies of the planned ones where there are any.</summary>
internal sealed class StopTimeRows(Feed feed, GtfsStations stations)
{
    private const string Headsign = "stop_headsign";

    private readonly TableEdit _stopTimes = new(feed, GtfsLayouts.StopTimes);
    private readonly TableEdit _frequencies = new(feed, GtfsLayouts.Frequencies);

    public IEnumerable<TableEdit> Edits => [_stopTimes, _frequencies];

    public void Add(IReadOnlyList<NewTrip> trips)
    {
        var copied = trips.Select(trip => trip.Planned?.Trip.Id).OfType<string?>().ToHashSet();
        var rows = _stopTimes.Rows.Where(row => copied.Contains(row.Text(RunNames.TripId)))
            .DistinctBy(row => (row.Text(RunNames.TripId), row.WholeNumber(CallColumns.Sequence, 0, int.MaxValue)))
            .OrderBy(row => row.WholeNumber(CallColumns.Sequence, 0, int.MaxValue))
            .ToLookup(row => row.Text(RunNames.TripId));
        foreach (var trip in trips)
        {
            AddStopTimes(trip, [.. rows[trip.Planned?.Trip.Id]]);
            if (trip is { Starts: { } starts, Planned: { } planned })
            {
                planned.Trip.Frequencies.ForEach(frequency => AddFrequencies(trip.Id, frequency, starts));
            }
        }
    }

    private static string Time(int seconds) => GtfsLayouts.Text(new Instant(seconds));

    private void AddStopTimes(NewTrip trip, List<InputRow> planned)
    {
        var isRenumbered = trip.Stops.Exists(stop => stop.Row is null);
        foreach (var (position, stop) in trip.Stops.Index())
        {
            var row = stop.Row is { } number ? planned[number] : null;
            var rules = stop.Row is { } known ? trip.Planned?.Rows[known] : null;
            var isNewStart = position == 0 && !trip.HasPlannedStart;
            var isNewEnd = position == trip.Stops.Count - 1 && !trip.HasPlannedEnd;
            var staysBlank = stop.Row is { } blank && trip.Planned?.IsBlank(blank) == true && !isNewStart && !isNewEnd;

            // Where a train now ends, everybody must be able to get off.
            _stopTimes.Add(
                row,
                (RunNames.TripId, trip.Id),
                (CallColumns.StopId, stop.Stop),
                ("arrival_time", staysBlank ? null : Time(stop.Arrival)),
                ("departure_time", staysBlank ? null : Time(stop.Departure)),
                (CallColumns.Sequence, isRenumbered ? (position + 1).ToString(CultureInfo.InvariantCulture) : null),
                (CallColumns.Pickup, isNewStart && rules?.Passes == true ? $"{StopTime.Regular}" : null),
                (CallColumns.DropOff, isNewEnd && rules?.DropOff == StopTime.None ? $"{StopTime.Regular}" : null),
                (Headsign, TripRows.Sign(row?.Text(Headsign), trip, stations)));
        }
    }

    // A row for each unbroken series of starts. It ends between its last start and the next, as exact times require.
    private void AddFrequencies(string id, Frequency frequency, SortedSet<int> kept)
    {
        var own = frequency.Starts.Where(kept.Contains).ToHashSet();
        foreach (var first in own.Order().Where(start => !own.Contains(start - frequency.Headway)))
        {
            var last = first;
            while (own.Contains(last + frequency.Headway))
            {
                last += frequency.Headway;
            }

            var margin = frequency.Headway > 60 ? 60 : 1;
            var end = last + frequency.Headway >= frequency.End ? frequency.End : last + margin;
            _frequencies.Add(frequency.Row, (RunNames.TripId, id), ("start_time", Time(first)), ("end_time", Time(end)));
        }
    }
}
