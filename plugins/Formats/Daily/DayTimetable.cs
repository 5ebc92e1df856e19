using Railtakt.Core;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Daily;

/// <summary>One day's trips, on their way to a periodic plan.</summary>
internal sealed class DayTimetable(string path, IReadOnlyList<Point> stations, DateOnly? date)
{
    public const int Day = 24 * 3600;

    private const int MostVisits = 20_000_000;
    private const int MostNamed = 8;

    private readonly List<Trip> _trips = [];
    private readonly List<(string Name, string Line, string Reason)> _faulty = [];
    private long _visits;
    private int _shortened;

    /// <summary>Those that the file itself describes.</summary>
    public List<Section> Sections { get; } = [];

    public bool ListsPasses { get; set; }

    /// <summary>A text in the file that may be a <see cref="ServiceDay.Signature"/>.</summary>
    public string? Signature { get; init; }

    /// <summary>The trip with every time filled in and rising; null if that cannot be done, which is reported.</summary>
    public Trip? Completed(Trip trip, bool isReported = true)
    {
        var visits = Timed(trip.Visits);
        var (first, last) = (visits.FindIndex(visit => visit.Departure != Visit.Blank), visits.FindLastIndex(visit => visit.Departure != Visit.Blank));
        (_shortened, visits) = first < last ? (_shortened + (isReported && last - first + 1 < visits.Count ? 1 : 0), visits[first..(last + 1)]) : (_shortened, []);
        var reason = visits.Count < 2 ? "it has times at fewer than two stations"
            : Interpolate(visits) ? null
            : "its times run backwards, or over more than 10 days";
        _faulty.AddRange(reason is null || !isReported ? [] : [(trip.Name, trip.Line, reason)]);
        return reason is null ? trip with { Visits = [.. visits] } : null;
    }

    /// <summary>Adds a completed trip on the days that it runs: this one, and those before if it lasts into this one.</summary>
    public void Add(Trip trip, Calendar calendar)
    {
        for (var back = 0; back * Day <= trip.End; back++)
        {
            if (date is { } day ? day.DayNumber >= back && calendar.Has(day.AddDays(-back)) : back == 0)
            {
                _trips.Add((_visits += trip.Visits.Length) <= MostVisits ? back == 0 ? trip : trip.Shifted(-back * Day)
                    : throw new BadInputException(new(path), $"the day has more than {MostVisits} calls", "Leave out routes that are not needed."));
            }
        }
    }

    public ReadResult ToPlan(DailyOptions options, ImmutableArray<string> files, IEnumerable<string> notes)
    {
        if (_trips.Count == 0)
        {
            throw new BadInputException(new(path), $"it has no train that can be used{string.Concat(_faulty.Take(1).Select(trip => $"; as for {trip.Name}, {trip.Reason}"))}", "Check the date, and the trains' times.");
        }

        var ownPeriod = ServiceDay.PeriodIn(Signature);
        var (pattern, ways) = (new Pattern(_trips, options with { Period = options.Period ?? ownPeriod }), new Ways(stations, _trips, Sections, options.InferWays ?? (!ListsPasses && ownPeriod is null)));
        if (pattern.Trips.Count == 0)
        {
            throw new BadInputException(new(path), $"no regular train runs in the {pattern.Period} from {pattern.Hour}", "Set another hour for the network, or keep_irregular.");
        }

        var names = new UniqueNames();
        var used = ways.Sections.SelectMany(section => new[] { section.From, section.To }).ToHashSet();
        var plan = new Plan(new(stations.Where(station => used.Contains(station.Id)), ways.Sections), [.. pattern.Trips.Select(trip => TrainOf(trip, names.For(trip.Name), ways, pattern.Period))]) { Period = pattern.Period };
        ImmutableArray<ImmutableArray<string>> leftOut =
        [
            .. pattern.Irregular.Select(trip => Row(trip, $"it does not repeat every {pattern.Period}")),
            .. Unserved(pattern, ways),
            .. _faulty.Select(trip => Cells.Row(trip.Name, trip.Line, "", "", "", trip.Reason)),
        ];
        return new(plan, files)
        {
            Notes = [.. notes, .. Notes(pattern, ways, leftOut)],
            Tables = leftOut.IsEmpty ? [] : [new("irregular-trains", ["train", "line", "from", "departure", "to", "reason"], leftOut) { Title = "Trains that do not fit the pattern" }],
        };
    }

    // A closure there would seem to hit nothing.
    private IEnumerable<ImmutableArray<string>> Unserved(Pattern pattern, Ways ways)
    {
        var (served, reported) = (pattern.Trips.SelectMany(trip => ways.Runs(trip.Visits)).ToHashSet(), pattern.Irregular.ToHashSet());
        return
            from trip in _trips.Where(trip => trip.Start >= 0 && !reported.Contains(trip)).OrderBy(trip => trip.Start)
            from run in ways.Runs(trip.Visits).Where(run => !served.Contains(run)).Take(1)
            select Row(trip, $"no train of the pattern runs from {stations[run.From].Id} to {stations[run.To].Id}");
    }

    private ImmutableArray<string> Row(Trip trip, string reason) =>
        Cells.Row(trip.Name, trip.Line, stations[trip.Visits[0].Station].Id, new Instant(trip.Start).Within(new(Day)), stations[trip.Visits[^1].Station].Id, reason);

    // One time stands for both, the clock may wrap at midnight, and two platforms of one station are one call.
    private static List<Visit> Timed(Visit[] given)
    {
        var (visits, last) = (new List<Visit>(given.Length), default(int?));
        foreach (var visit in given)
        {
            var (arrival, departure) = (Unwrapped(visit.Arrival == Visit.Blank ? visit.Departure : visit.Arrival), Unwrapped(visit.Departure == Visit.Blank ? visit.Arrival : visit.Departure));
            if (visits is [.., var before] && before.Station == visit.Station)
            {
                visits[^1] = before with { Arrival = before.Arrival == Visit.Blank ? arrival : before.Arrival, Departure = departure == Visit.Blank ? before.Departure : departure, Stops = before.Stops || visit.Stops };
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

            if (visits[to].Arrival < visits[from].Departure || visits[to].Departure < visits[to].Arrival || visits[to].Departure > 10 * Day)
            {
                return false;
            }

            var lengths = to == from + 1 ? [] : Enumerable.Range(from, to - from).Select(at => Geography.Km(stations[visits[at].Station], stations[visits[at + 1].Station])).ToList();
            foreach (var (step, time) in lengths.Count == 0 ? [] : Geography.PassingTimes(visits[from].Departure, visits[to].Arrival, lengths).Index())
            {
                visits[from + step + 1] = visits[from + step + 1] with { Arrival = time, Departure = time };
            }

            from = to;
        }

        return true;
    }

    private Train TrainOf(Trip trip, string name, Ways ways, Duration period)
    {
        var visits = ways.WithPasses(trip.Shifted(new Instant(trip.Start).Within(period).Seconds - trip.Start).Visits);
        return new(name, [.. visits.Select((visit, position) => CallOf(visit, position == 0, position == visits.Count - 1))]) { Line = trip.Line, Type = trip.Type };
    }

    // A least time above the planned one would make the timetable invalid as it is.
    private Call CallOf(Visit visit, bool isFirst, bool isLast) => new(stations[visit.Station].Id, new(isFirst ? visit.Departure : visit.Arrival), new(isLast ? visit.Arrival : visit.Departure))
    {
        Stops = visit.Stops || isFirst || isLast || visit.Departure > visit.Arrival,
        MinRun = visit.MinRun == Visit.Blank ? null : new(visit.MinRun),
        MinDwell = visit.MinDwell == Visit.Blank || isFirst || isLast ? null : new(Math.Min(visit.MinDwell, visit.Departure - visit.Arrival)),
    };

    private IEnumerable<string> Notes(Pattern pattern, Ways ways, ImmutableArray<ImmutableArray<string>> leftOut)
    {
        yield return $"The pattern is that of the {pattern.Period} from {pattern.Hour}{(date is { } day ? $" on {day.DayOfWeek} {day:O}" : "")}: {pattern.Trips.Count} {(pattern.Trips.Count == 1 ? "train" : "trains")}. "
            + (pattern.Repeating == 0 ? "No train repeats, so all are kept." : $"{pattern.Repeating} of the day's {_trips.Count} repeat.") + " The network's date, hour and period change this.";
        if (!leftOut.IsEmpty)
        {
            yield return $"Left out, since they do not fit ({leftOut.Length}): {Cells.FirstOf([.. leftOut.Select(row => $"{row[0]} {row[3]}".Trim())], MostNamed)}. "
                + "A result says why in irregular-trains.csv; keep_irregular takes in those of the chosen period.";
        }

        if (_shortened > 0)
        {
            yield return $"Cut back to their first and last time, since the points beyond have none: {_shortened} of the trains.";
        }

        if (ways.Inferred > 0)
        {
            yield return $"{ways.Inferred} runs between distant stops are taken to pass other stations, at times in proportion to distance. A line without stops of its own may be mistaken for a neighbouring one.";
        }

        yield return $"The file has no {(Sections.Count == 0 ? "track or platform counts: sections count as double track and" : "platform counts:")} platforms as unlimited, unless the scenario's sections or points say otherwise.";
    }
}
