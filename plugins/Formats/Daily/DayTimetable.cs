using Railtakt.Core;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Daily;

/// <summary>One day's trips, on their way to a periodic plan.</summary>
internal sealed class DayTimetable(TripNetwork network, DateOnly? date)
{
    public const int Day = 24 * 3600;

    private const int MostVisits = 20_000_000;
    private const int MostNamed = 8;

    private readonly List<Trip> _trips = [];
    private readonly IReadOnlyList<Point> _stations = network.Stations;
    private long _visits;

    /// <summary>Whether the date only stands for its day of the week.</summary>
    public bool IsAnyWeek { get; init; }

    /// <summary>Once the plan is made: the day's trips that it stands for, each with the trip that became their train.</summary>
    public List<(Trip Trip, Trip Model)> Represented { get; } = [];

    /// <summary>Adds a completed trip on the days that it runs: this one, and those before if it lasts into this one.</summary>
    public void Add(Trip trip, Calendar calendar)
    {
        for (var back = 0; back * Day <= trip.End; back++)
        {
            if (date is { } day ? day.DayNumber >= back && calendar.Has(day.AddDays(-back)) : back == 0)
            {
                if ((_visits += trip.Visits.Length) > MostVisits)
                {
                    const string Remedy = "Leave out routes that are not needed.";
                    throw new BadInputException(new(network.Path), $"the day has more than {MostVisits} calls", Remedy);
                }

                _trips.Add((back == 0 ? trip : trip.Shifted(-back * Day)) with { Date = date?.AddDays(-back) });
            }
        }
    }

    public ReadResult ToPlan(DailyOptions options)
    {
        if (_trips.Count == 0)
        {
            throw network.WithoutTrains();
        }

        var pattern = new Pattern(_trips, options with { Period = options.Period ?? ServiceDay.PeriodIn(network.Signature) });
        var ways = network.WaysOf(_trips, options);
        if (pattern.Trips.Count == 0)
        {
            var message = $"no regular train runs in the {pattern.Period} from {pattern.Hour}";
            throw new BadInputException(new(network.Path), message, "Set another hour for the network, or keep_irregular.");
        }

        var names = new UniqueNames();
        var standIns = new StandIns(pattern, options.Tolerance);
        var models = _trips.ConvertAll(trip => (Trip: trip, Model: standIns.For(trip)));
        Represented.AddRange(models.Where(pair => pair.Model is not null).Select(pair => (pair.Trip, pair.Model ?? pair.Trip)));
        var plan = new Plan(ways.Infrastructure, [.. pattern.Trips.Select(trip => TrainOf(InFirst(pattern.Period, trip)))])
        {
            Period = pattern.Period,
            LeftOut = [.. models.Where(pair => pair is { Model: null, Trip.Start: >= 0 }).Select(pair => TrainOf(pair.Trip))],
        };
        ImmutableArray<ImmutableArray<string>> leftOut =
        [
            .. pattern.Irregular.Select(trip => Row(trip, $"it does not repeat every {pattern.Period}")),
            .. Unserved(pattern, ways),
            .. network.Faulty.Select(trip => Cells.Row(trip.Name, trip.Line, "", "", "", trip.Reason)),
        ];
        return new(plan, [])
        {
            Notes = [.. Notes(pattern, leftOut), .. network.Notes(ways)],
            Tables = leftOut.IsEmpty ? [] : [new("irregular-trains", ["train", "line", "from", "departure", "to", "reason"], leftOut) { Title = "Trains that do not fit the pattern" }],
        };

        Train TrainOf(Trip trip) => TripNetwork.TrainOf(trip, names.For(trip.Name), ways);
    }

    private static Trip InFirst(Duration period, Trip trip) => trip.Shifted(new Instant(trip.Start).Within(period).Seconds - trip.Start);

    // A closure there would seem to hit nothing.
    private IEnumerable<ImmutableArray<string>> Unserved(Pattern pattern, Ways ways)
    {
        var (served, reported) = (pattern.Trips.SelectMany(ways.Sections).ToHashSet(), pattern.Irregular.ToHashSet());
        return
            from trip in _trips.Where(trip => trip.Start >= 0 && !reported.Contains(trip)).OrderBy(trip => trip.Start)
            from run in ways.Sections(trip).Where(run => !served.Contains(run)).Take(1)
            select Row(trip, $"no train of the pattern runs from {ways.Points[run.From].Id} to {ways.Points[run.To].Id}");
    }

    private ImmutableArray<string> Row(Trip trip, string reason)
    {
        var (from, to) = (_stations[trip.Visits[0].Station], _stations[trip.Visits[^1].Station]);
        return Cells.Row(trip.Name, trip.Line, from.Id, new Instant(trip.Start).Within(new(Day)), to.Id, reason);
    }

    private IEnumerable<string> Notes(Pattern pattern, ImmutableArray<ImmutableArray<string>> leftOut)
    {
        var when = date is not { } day ? "" : IsAnyWeek ? $" on a {day.DayOfWeek}" : $" on {day.DayOfWeek} {day:O}";
        var trains = $"{pattern.Trips.Count} {(pattern.Trips.Count == 1 ? "train" : "trains")}";
        yield return $"The pattern is that of the {pattern.Period} from {pattern.Hour}{when}: {trains}. "
            + (pattern.Repeating == 0 ? "No train repeats, so all are kept." : $"{pattern.Repeating} of the day's {_trips.Count} repeat.") + " The network's date, hour and period change this.";
        if (!leftOut.IsEmpty)
        {
            yield return $"Left out, since they do not fit ({leftOut.Length}): {Cells.FirstOf([.. leftOut.Select(row => $"{row[0]} {row[3]}".Trim())], MostNamed)}. "
                + "A result says why in irregular-trains.csv; keep_irregular takes in those of the chosen period.";
        }
    }
}
