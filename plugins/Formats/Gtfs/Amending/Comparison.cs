using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Core.Input;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Compares a plan's trains with the feed that they were read from. It needs no word from the steps that changed them.</summary>
internal sealed class Comparison
{
    private const int Day = DayTimetable.Day;
    private const int MostNamed = 5;

    private readonly Plan _plan;
    private readonly SourceFeed _source;
    private readonly FeedTrips _trips;
    private readonly FeedPlaces _places;
    private readonly List<FeedTrip> _loaded;
    private readonly List<string> _notes = [];

    public Comparison(Plan plan, SourceFeed source, FeedTrips trips, GtfsStations stations)
    {
        _plan = plan;
        source = plan.Dates is null ? source : WithUnlisted(source, plan, trips);
        _source = source;
        _trips = trips;
        _places = new(plan.Infrastructure, stations);
        Changes = new(trips.ById.Keys);

        var held = source.Runs.Select(TripOf).ToHashSet();
        var names = held.Select(trip => (trip.Route, trip.Number)).ToHashSet();
        var days = source.Runs.Select(run => run.Date).Distinct().SelectMany(_ => plan.Repeats, Later).Distinct().ToList();
        var twins = trips.ById.Values.Where(trip => names.Contains((trip.Route, trip.Number)) && days.Exists(trip.RunsOn)).ToHashSet();
        _loaded = [.. trips.ById.Values.Where(trip => held.Contains(trip) || twins.Contains(trip))];
        trips.Load(_loaded, stations);
        trips.Require(held, stations);
        trips.Place(_loaded, stations);

        if (plan.Dates is { } dates)
        {
            CompareDays(dates);
        }
        else
        {
            ComparePeriod();
        }

        Changes.KeepOtherStarts();
    }

    public FeedChanges Changes { get; }

    public FeedPlaces Places => _places;

    public IEnumerable<string> Notes => _notes.Concat(_places.Notes);

    /// <summary>Whether each passenger train of a periodic plan stands for trips of its feed.</summary>
    public static bool TracesEveryTrain(Plan plan, SourceFeed source)
    {
        var models = source.Runs.Select(run => run.Like).ToHashSet();
        return plan.Trains.All(train => train.IsFreight || models.Contains(KeyOf(train)));
    }

    // A train that names a run of the feed is that run, listed or not. As a new trip it would be published twice.
    private static SourceFeed WithUnlisted(SourceFeed source, Plan plan, FeedTrips trips)
    {
        var named =
            from train in plan.Trains
            let key = KeyOf(train)
            let date = DateOf(train)
            where date is { } day && trips.ById.GetValueOrDefault(key.Trip)?.RunsOn(day) == true
            select new FeedRun(key.Trip, date.GetValueOrDefault(), key.Start);
        return source with { Runs = [.. source.Runs.UnionBy(named, run => (run.Trip, run.Date, run.Start))] };
    }

    // A spreadsheet may have written its time and date in another way since.
    private static (string Trip, string Start) KeyOf(Train train) =>
        (train.Columns.Find(RunNames.TripId) ?? "", $"{Scalars.Time(train.Columns.Find(RunNames.StartTime) ?? "")}");

    private static DateOnly? DateOf(Train train) => train.Columns.Filled(RunNames.ServiceDate) is not { } text
        ? null
        : Scalars.Date(text) ?? TypedTimes.Moment(text)?.Date ?? throw new BadInputException(
            new("trains.csv"), $"{train.Id} has the {RunNames.ServiceDate} \"{text}\"", "Write it like 2026-12-31.");

    // A change of the clocks puts an hour more or less between two days.
    private static DateOnly Later(DateOnly day, Repeat repeat) => day.AddDays((int)Math.Round((double)repeat.Since.Seconds / Day));

    private void CompareDays(PlanDates dates)
    {
        var trains = _plan.Trains.Where(train => !train.IsFreight).ToLookup(train => (KeyOf(train), DateOf(train)));
        var runs = _source.Runs.ToDictionary(run => ((run.Trip, run.Start), (DateOnly?)run.Date));
        var changed = new OrderedDictionary<FeedRun, (PlannedRun Planned, List<Course> Courses)>();
        foreach (var (key, run) in runs)
        {
            var planned = Planned(run);
            var origin = dates.ServiceDayStart(run.Date).Seconds;
            var courses = trains[key].Select(train => Course.Of(train, planned, _places, origin, _plan.Period.Seconds)).ToList();
            if (Changes.Replace(planned, courses))
            {
                changed.Add(run, (planned, courses));
            }
        }

        var alike = _loaded.ToLookup(trip => trip.Likeness);
        foreach (var (planned, courses) in changed.Values)
        {
            var start = dates.ServiceDayStart(planned.Run.Date) + new Duration(planned.DepartureOf(0));
            foreach (var repeat in _plan.RepeatsOf(start))
            {
                // A run that the plan holds is published as it is there.
                var twin = Twin(planned, Later(planned.Run.Date, repeat), alike[planned.Trip.Likeness]);
                if (!runs.ContainsKey(((twin.Run.Trip, twin.Run.Start), twin.Run.Date)))
                {
                    Changes.Replace(twin, courses.Select(course => course.For(twin)));
                }
            }
        }

        var added = trains.Where(pieces => !runs.ContainsKey(pieces.Key)).SelectMany(pieces => pieces).ToList();
        added.ForEach(train => AddTrain(train, dates));
        if (added.FindAll(train => KeyOf(train).Trip.Length > 0).ConvertAll(train => train.Id) is [_, ..] strangers)
        {
            _notes.Add($"Published as new trips, since their {RunNames.TripId} and {RunNames.ServiceDate} are not those of a run in the "
                + $"feed ({strangers.Count}): {Cells.FirstOf(strangers, MostNamed)}.");
        }
    }

    private void ComparePeriod()
    {
        var trains = _plan.Trains.Where(train => !train.IsFreight).ToLookup(KeyOf);
        var date = _source.Runs.Select(run => run.Date).DefaultIfEmpty().Max();
        foreach (var series in _source.Runs.GroupBy(run => run.Like ?? (run.Trip, run.Start)))
        {
            var model = Planned(series.FirstOrDefault(run => (run.Trip, run.Start) == series.Key, series.First()));
            var origin = (model.Run.Date.DayNumber - date.DayNumber) * Day;
            var courses = trains[series.Key].Select(train => Course.Of(train, model, _places, origin, _plan.Period.Seconds)).ToList();
            if (courses is [var only] && Publishing.IsAsPlanned(model, Publishing.StopsOf(only)))
            {
                continue;
            }

            foreach (var planned in series.Select(Planned))
            {
                if (planned.Calls.Count != model.Calls.Count)
                {
                    throw Altered(planned.Run);
                }

                Changes.Replace(planned, courses.Select(course => course.For(planned)));
            }
        }

        if (!Changes.IsEmpty)
        {
            _notes.Add($"The period's changes are made on {date:O}, to the trips that its trains stand for. Trips outside the pattern "
                + "are as they were, even where they meet the works; give the possessions from and until to plan every train. "
                + "With first_date, the period is repeated in a new feed instead.");
        }
    }

    // Of trips that cannot be told apart, such as coupled ones, the first goes with the first.
    private PlannedRun Twin(PlannedRun planned, DateOnly day, IEnumerable<FeedTrip> alike)
    {
        var start = planned.Run.Start;
        var candidates = alike.Where(trip => start.Length == 0
            ? trip.Frequencies.Count == 0
            : trip.Frequencies.SelectMany(row => row.Starts).Any(time => $"{new Instant(time)}" == start)).ToList();
        var rank = candidates.FindAll(trip => trip.RunsOn(planned.Run.Date)).IndexOf(planned.Trip);
        var twin = candidates.Where(trip => trip.RunsOn(day)).ElementAtOrDefault(rank) ?? throw Altered(planned.Run with { Date = day });
        return Planned(planned.Run with { Trip = twin.Id, Date = day });
    }

    private void AddTrain(Train train, PlanDates dates)
    {
        var start = train.Calls[0].Departure;
        var date = DayRuns.ServiceDate(train, dates);
        var origin = dates.ServiceDayStart(date);
        var stops =
            from call in train.Calls.Index()
            let isFirst = call.Index == 0
            let isLast = call.Index == train.Calls.Length - 1
            where call.Item.Stops || isFirst || isLast
            let stop = _places.StopAt(call.Item.Point)
            where stop is not null
            let arrival = isFirst ? call.Item.Departure : call.Item.Arrival
            let departure = isLast ? call.Item.Arrival : call.Item.Departure
            select new PublishedStop(null, stop, (arrival - origin).Seconds, (departure - origin).Seconds);
        if (Publishing.InMinutes([.. stops]) is not [_, _, ..] published)
        {
            _notes.Add($"{train.Id} is not published, since fewer than two of its stops are in the feed.");
            return;
        }

        foreach (var day in _plan.RepeatsOf(start).Select(repeat => Later(date, repeat)).Prepend(date))
        {
            Changes.Add(train, day, published);
        }
    }

    private PlannedRun Planned(FeedRun run)
    {
        var trip = TripOf(run);
        var planned = run.Roles.Length == 0 || run.Roles.Length == trip.StopTimes.Count ? new PlannedRun(run, trip) : null;
        return planned is { Calls.Count: > 1 } ? planned : throw Altered(run);
    }

    private FeedTrip TripOf(FeedRun run) =>
        _trips.ById.GetValueOrDefault(run.Trip) is { } trip && trip.RunsOn(run.Date) ? trip : throw Altered(run);

    private BadInputException Altered(FeedRun run) => new(
        new(_source.Path),
        $"the plan has trip \"{run.Trip}\" on {run.Date:O}, and this feed does not have it in that way",
        "Run the scenario again, on the feed as it is now.");
}
