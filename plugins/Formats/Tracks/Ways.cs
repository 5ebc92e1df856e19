using Railtakt.Core.Dated;
using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>How trips get from one stop to the next, once every run has its way.</summary>
internal sealed class Ways
{
    // Calls share their columns, since there may be millions.
    private static readonly Dictionary<string, Columns> Doubts = new[] { TrackColumns.Guessed, TrackColumns.Shortest, TrackColumns.Drawn }
        .ToDictionary(doubt => doubt, doubt => CallColumns.Of((TrackColumns.Way, doubt)));

    private readonly Railway _railway;
    private readonly Runs _runs;
    private readonly Lanes _lanes;

    public Ways(Railway railway, Runs runs, List<Trip> trips, DailyOptions options)
    {
        _railway = railway;
        _runs = runs;
        _lanes = new(trips, trip => Sections(trip).Select(section => section.To), options);
    }

    public required Infrastructure Infrastructure { get; init; }

    /// <summary>What was assumed.</summary>
    public required List<string> Notes { get; init; }

    /// <summary>The timetable's stations, and after them the points that were found between.</summary>
    public IReadOnlyList<Point> Points => _railway.Points;

    public Lane LaneOf(Trip trip) => _lanes.Of(trip);

    /// <summary>The sections that a trip runs over, with their direction.</summary>
    public IEnumerable<(int From, int To)> Sections(Trip trip) =>
        _runs.Of(trip).Select((runs, leg) => Joined(runs, trip.Visits[leg].Station)).SelectMany(way => way.Zip(way.Skip(1)));

    public List<Visit> WithPasses(Trip trip)
    {
        List<Visit> visits = [trip.Visits[0] with { MinRun = Visit.Blank }];
        foreach (var (leg, runs) in _runs.Of(trip).Index())
        {
            var (from, to) = (trip.Visits[leg], trip.Visits[leg + 1]);
            var way = Joined(runs, from.Station);
            var lengths = way.Zip(way.Skip(1), (one, next) => (double?)_railway.Km(one, next)).ToList();
            var columns = Doubts.GetValueOrDefault(runs[0].Doubt ?? "");
            var times = Geography.PassingTimes(from.Departure, to.Arrival, lengths);
            visits.AddRange(times.Select((time, step) => new Visit(way[step + 1], time, time, Stops: false) { Columns = columns }));
            var isVouched = way.Count == 2 && runs[0] is { IsStated: true, Doubt: null };
            visits.Add(to with
            {
                MinRun = way.Count > 2 ? Visit.Blank : Math.Min(to.MinRun, to.Arrival - from.Departure),
                Columns = isVouched ? (to.Columns ?? Columns.None).With(TrackColumns.Way, TrackColumns.Stated) : to.Columns,
            });
        }

        return visits;
    }

    private static List<int> Joined(Run[] runs, int start)
    {
        List<int> points = [start];
        foreach (var way in runs.Select(run => run.Way ?? [run.From, run.To]))
        {
            points.AddRange((way[0] == points[^1] ? way : Enumerable.Reverse(way)).Skip(1));
        }

        return points;
    }
}
