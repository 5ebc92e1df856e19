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

    /// <summary>Each changed run, with whether it also runs as planned, and the trips that it becomes.</summary>
    public List<(PlannedRun Planned, bool Stays, List<NewTrip> Pieces)> Replacements { get; } = [];

    public int WithdrawnRuns => _withdrawn.Values.Sum(runs => runs.Count);

    public bool IsEmpty => _trips.Count == 0 && _withdrawn.Count == 0;

    /// <summary>Lets these courses run in place of a planned run. False if passengers would see no difference.</summary>
    public bool Replace(PlannedRun planned, IEnumerable<Course> courses)
    {
        var pieces = courses.Select(course => new NewTrip("", Publishing.StopsOf(course)) { Planned = planned, Block = course.Block })
            .Where(piece => piece.Stops.Count > 1).ToList();
        var stays = pieces.RemoveAll(piece => Publishing.IsAsPlanned(planned, piece.Stops)) > 0;
        if (!stays)
        {
            _withdrawn.TryAdd((planned.Trip, planned.Run.Date), []);
            _withdrawn[(planned.Trip, planned.Run.Date)].Add(planned);
        }

        if (stays && pieces.Count == 0)
        {
            return false;
        }

        var trips = pieces.OrderBy(piece => piece.Stops[0].Departure).Select(piece => Add(planned.Trip.Id, planned.Run.Date, piece));
        Replacements.Add((planned, stays, [.. trips]));
        return true;
    }

    public void Add(Train train, DateOnly date, List<PublishedStop> stops) =>
        Add(RunNames.WithoutDate(train.Id), date, new("", stops) { Added = train });

    public void AddBus(BusTrip bus, DateOnly date, List<PublishedStop> stops)
    {
        if (stops.Count > 1)
        {
            Add($"bus_{bus.Line}_{stops[0].Departure / 3600:00}{stops[0].Departure / 60 % 60:00}", date, new("", stops) { Bus = bus });
        }
    }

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

    private NewTrip Add(string name, DateOnly date, NewTrip trip)
    {
        if (trip.Stops[0].Arrival < 0)
        {
            var message = $"{name} would start before {date:O} begins, which is its day of service";
            throw new BadInputException(new("gtfs"), message, $"Let it start later, or remove its {RunNames.TripId}.");
        }

        var key = (name, $"{string.Join(' ', trip.Stops)} {string.Join(' ', trip.Starts ?? [])} {trip.Block}");
        if (!_trips.TryGetValue(key, out var known))
        {
            _trips[key] = known = trip with { Id = FreeIds.Take($"{name}_{GtfsLayouts.Text(date)}", _ids) };
        }

        known.Dates.Add(date);
        return known;
    }
}
