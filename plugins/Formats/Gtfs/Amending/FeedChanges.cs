using Railtakt.Core.Dated;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Which trips lose which days, and what runs in their place. What is alike on several days is one trip.</summary>
internal sealed class FeedChanges(IEnumerable<string> takenIds)
{
    private readonly HashSet<string> _ids = [.. takenIds];
    private readonly OrderedDictionary<(string Name, string Stops), NewTrip> _trips = [];
    private readonly OrderedDictionary<(FeedTrip Trip, DateOnly Date), List<PlannedRun>> _withdrawn = [];

    public IReadOnlyList<NewTrip> NewTrips => _trips.Values;

    public ILookup<FeedTrip, DateOnly> LostDates => _withdrawn.Keys.ToLookup(run => run.Trip, run => run.Date);

    public int WithdrawnRuns => _withdrawn.Values.Sum(runs => runs.Count);

    public bool IsEmpty => _trips.Count == 0 && _withdrawn.Count == 0;

    /// <summary>Lets these courses run in place of a planned run. False if passengers would see no difference.</summary>
    public bool Replace(PlannedRun planned, IEnumerable<Course> courses)
    {
        var pieces = courses.Select(Publishing.StopsOf).Where(stops => stops.Count > 1).ToList();
        var stays = pieces.RemoveAll(stops => Publishing.IsAsPlanned(planned, stops)) > 0;
        if (!stays)
        {
            _withdrawn.TryAdd((planned.Trip, planned.Run.Date), []);
            _withdrawn[(planned.Trip, planned.Run.Date)].Add(planned);
        }

        foreach (var stops in pieces.OrderBy(stops => stops[0].Departure))
        {
            Add(planned.Trip.Id, planned.Run.Date, new("", stops) { Planned = planned });
        }

        return !stays || pieces.Count > 0;
    }

    public void Add(Train train, DateOnly date, List<PublishedStop> stops) =>
        Add(RunNames.WithoutDate(train.Id), date, new("", stops) { Added = train });

    /// <summary>A trip in frequencies.txt loses a day for all its runs, so those that were not changed need another trip.</summary>
    public void KeepOtherStarts()
    {
        foreach (var ((trip, date), runs) in _withdrawn)
        {
            var withdrawn = runs.Select(run => run.Run.Start).ToHashSet();
            SortedSet<int> starts = [.. trip.Frequencies.SelectMany(row => row.Starts)];
            starts.RemoveWhere(start => withdrawn.Contains($"{new Instant(start)}"));
            if (starts.Count > 0)
            {
                // Only the differences between its stop times count, so those of any of its runs will do.
                var template = new PlannedRun(new(trip.Id, date, $"{new Instant(starts.Max)}"), trip);
                Add(trip.Id, date, new("", Publishing.AsPlanned(template)) { Planned = template, Starts = starts });
            }
        }
    }

    private void Add(string name, DateOnly date, NewTrip trip)
    {
        if (trip.Stops[0].Arrival < 0)
        {
            var message = $"{name} would start before {date:O} begins, which is its day of service";
            throw new BadInputException(new("gtfs"), message, $"Let it start later, or remove its {RunNames.TripId}.");
        }

        var key = (name, $"{string.Join(' ', trip.Stops)} {string.Join(' ', trip.Starts ?? [])}");
        if (!_trips.TryGetValue(key, out var known))
        {
            _trips[key] = known = trip with { Id = FreeIds.Take($"{name}_{GtfsLayouts.Text(date)}", _ids) };
        }

        known.Dates.Add(date);
    }
}
