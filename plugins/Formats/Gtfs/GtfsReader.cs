using System.Globalization;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;
using Railtakt.Formats.Tracks;
using Calendar = Railtakt.Formats.Daily.Calendar;

namespace Railtakt.Formats.Gtfs;

/// <summary>Reads a feed's rail trips: those of some days, or the pattern of one day. Only those days' stop times are kept.</summary>
internal sealed class GtfsReader
{
    // So long may a trip of an earlier day still be under way.
    private const int DaysBack = 2;

    private readonly Feed _feed;
    private readonly GtfsOptions _options;
    private readonly TrackSource _tracks;
    private readonly string _path;
    private readonly OrderedDictionary<string, FeedRoute> _routes;
    private readonly FeedTrips _trips;
    private readonly RailTrips _rail;
    private readonly List<KeyValuePair<Calendar, int>> _calendars;
    private readonly List<string> _notes = [];

    public GtfsReader(Feed feed, GtfsOptions options, TrackSource tracks)
    {
        _feed = feed;
        _options = options;
        _tracks = tracks;
        _path = feed.Files.Path;
        feed.RequireTables();
        _routes = FeedRoutes.Read(feed);
        StatedTypes.Apply(options, _routes, feed.Problems);
        _trips = new(feed, _routes);
        _rail = new(feed, options, _routes, _trips);
        _calendars = [.. _rail.Listed.Select(trip => trip.Calendar).OfType<Calendar>().CountBy(calendar => calendar)];
        if (_rail.Listed.Count(trip => trip.Calendar is null) is > 0 and var undated)
        {
            _notes.Add($"{undated} trips have a service_id that no calendar lists, and are left out.");
        }
    }

    public ReadResult ReadPeriod()
    {
        var date = _rail.WithCauses(() => Calendar.Choose(_calendars, _options.Date, _path) ?? throw WithoutService());
        var days = Enumerable.Range(0, DaysBack + 1).Select(back => DateOnly.FromDayNumber(Math.Max(date.DayNumber - back, 0)));
        var (network, maker, trips) = Load([.. days], isDated: false);
        var day = new DayTimetable(network, date);
        foreach (var (trip, calendar) in trips)
        {
            day.Add(trip, calendar);
        }

        var read = day.ToPlan(_options);
        var runs =
            from pair in day.Represented
            let model = maker.RunOf(pair.Model.Columns, date)
            select maker.RunOf(pair.Trip.Columns, pair.Trip.Date ?? date) with { Like = (model.Trip, model.Start) };

        // A period needs no zone, so a faulty one is no reason to stop.
        return Completed(read with { Plan = read.Plan with { TimeZone = new ProblemList().Collect(AgencyZone) } }, runs);
    }

    public ReadResult ReadDays(DayRequest request)
    {
        var validity = _rail.WithCauses(() => Calendar.Validity([.. _calendars.Select(entry => entry.Key)]) ?? throw WithoutService());
        request = _rail.WithCauses(() => DatedTrips.WithDay(request, _calendars, _options, _path, _notes));

        // A faulty zone is told with the flaws that loading finds.
        var zone = request.TimeZone ?? _feed.Problems.Collect(AgencyZone) ?? ZonedDates.Utc;
        var (network, maker, trips) = Load([.. request.CandidateDays], isDated: true);
        var dated = new DatedTrips(network, request);
        foreach (var day in dated.Days)
        {
            dated.Add(day, trips.Where(trip => trip.Calendar.Has(day)).Select(trip => trip.Trip));
        }

        var read = dated.ToPlan(zone, validity, countsByWallClock: false, _options);
        var runs =
            from train in read.Plan.Trains
            select maker.RunOf(train.Columns, DateOnly.Parse(train.Columns[RunNames.ServiceDate], CultureInfo.InvariantCulture));
        return Completed(read, runs);
    }

    private ReadResult Completed(ReadResult read, IEnumerable<FeedRun> runs) => read with
    {
        Plan = Vehicles.FeedVehicles.Linked(read.Plan with { Feed = new(Path.GetFullPath(_path), [.. runs]) }, _feed, _rail.Listed, _notes),
        Files = _feed.Files.FilesRead,
        Notes = [.. _feed.Notes, .. _notes, .. read.Notes],
    };

    private (TripNetwork Network, TripMaker Maker, List<(Trip Trip, Calendar Calendar)> Trips) Load(List<DateOnly> days, bool isDated)
    {
        var stations = new GtfsStations(_feed);
        var running = _rail.Load(days, stations, _notes);
        var types = new TrainTypes(running, _routes, _feed.IsOwn);
        var network = new TripNetwork(_path, stations.Points(), _tracks)
        {
            Shapes = new FeedShapes(_feed.Files),
            Signature = _feed.Optional(GtfsLayouts.FeedInfo).FirstOrDefault()?.Text("feed_version"),
        };
        var maker = new TripMaker(network, stations, keepsSequence: isDated);
        var trips =
            from source in running
            from trip in maker.Make(source, _routes[source.Route] with { Product = types.Of(source) })
            select (trip, source.Calendar ?? new());
        return (network, maker, [.. trips]);
    }

    // The agencies of one feed all have the same.
    private string AgencyZone()
    {
        const string Column = "agency_timezone";
        const string Remedy = "Add it, or give the network a timezone such as Europe/Amsterdam.";
        return _feed.Optional(GtfsLayouts.Agency).FirstOrDefault(row => row.Text(Column) is not null) is { } agency
            ? ZonedDates.Known(agency.Text(Column) ?? "", agency.Location)
            : throw new BadInputException(new(_feed.Files.NameOf(GtfsLayouts.Agency)), $"the feed has no {Column}", Remedy);
    }

    private BadInputException WithoutService() =>
        new(new(_path), "no rail trip has a day of service", "Add calendar.txt or calendar_dates.txt, with the trips' service_id.");
}
