using Railtakt.Core.Editing;

namespace Railtakt.Core.Dated;

/// <summary>Repeats a periodic timetable, so that each run is a train of its own.</summary>
internal static class Repetition
{
    public static Hours UsualService { get; } = new(Duration.Hours(6), Duration.Hours(24));

    /// <summary>Over the hours of service on each day that a run needs.</summary>
    /// <exception cref="BadInputException">The run names no day, or too many.</exception>
    public static Plan OnDays(Plan periodic, DayRequest request, ICollection<string> notes)
    {
        var service = request.Service ?? (periodic.Service is var (begins, ends) ? new(begins, ends) : UsualService);
        var zone = request.TimeZone ?? periodic.TimeZone;
        var templates = periodic.Trains.Select(Marked).ToList();

        // Turnarounds tie a night's trains to those of the whole day.
        var allowsRepeats = request.AllowsRepeats && periodic.Turnarounds.IsEmpty;
        var days = new DatedTimetable(new(zone ?? ZonedDates.Utc, RunsOn), request with { AllowsRepeats = allowsRepeats });
        var dated = Linked(days.On(periodic), periodic);

        notes.Add($"The timetable is repeated for trains that start {service} each day; the network's service sets other hours."
            + (zone is null ? " Without a timezone for the network, its clocks never change." : ""));
        days.Notes.ForEach(notes.Add);
        return dated;

        IEnumerable<DayRun> RunsOn(DateOnly day, PlanDates dates)
        {
            var (from, until) = service.On(day);
            var hours = new TimeWindow(dates.At(from), dates.At(until));
            return templates.SelectMany(train => Runs(train, periodic.Period, dates.ServiceDayStart(day), hours));
        }
    }

    public static PlanDates NoDayInParticular => new ZonedDates(new(2000, 1, 1), ZonedDates.Utc);

    /// <summary>For some hours of no day in particular. Its trains are called <c>NAME#1</c> and so on.</summary>
    public static Plan Within(Plan periodic, TimeWindow starts)
    {
        ImmutableArray<Train> trains =
        [
            .. from train in periodic.Trains
               from run in Runs(Marked(train), periodic.Period, default, starts)
               select run.Template.Shifted(run.Shift) with { Id = run.Name, Original = null },
        ];
        return Linked(periodic with { Dates = NoDayInParticular, Trains = trains }, periodic);
    }

    private static Train Marked(Train train) => train with { Columns = train.Columns.With(RunNames.Repeats, train.Id.Value) };

    // Periods count from the origin.
    private static IEnumerable<DayRun> Runs(Train train, Duration period, Instant origin, TimeWindow starts)
    {
        var written = train.Calls[0].Departure;
        var first = starts.From + (origin + (written - default(Instant)) - starts.From).Modulo(period);
        for (var (start, number) = (first, 1); start < starts.Until; start += period, number++)
        {
            yield return new(train, $"{train.Id}#{number}", start - written);
        }
    }

    // What held for the period only is left behind.
    private static Plan Linked(Plan dated, Plan periodic)
    {
        var runs = dated.Trains.ToLookup(train => new TrainId(train.Columns[RunNames.Repeats]));
        var lastCalls = periodic.Trains.ToDictionary(train => train.Id, train => train.Calls.Length - 1);
        var turnarounds =
            from turn in periodic.Turnarounds
            let arrival = new CallEvent(turn.Arriving, lastCalls[turn.Arriving], IsArrival: true)
            from pair in Pairs(arrival, new(turn.Departing, 0, IsArrival: false), periodic.Norms.MinTurnaround)
            select turn with { Arriving = pair.Arrival.Train, Departing = pair.Departure.Train };
        var connections =
            from wish in periodic.Wishes
            where wish.IsConnection
            from pair in Pairs(wish.From.GetValueOrDefault(), wish.To, wish.Least)
            select wish with { From = pair.Arrival, To = pair.Departure, Most = Duration.Max(wish.Most, pair.Wait) };
        return dated with
        {
            Turnarounds = [.. turnarounds],
            Continuations = [.. RepeatedLinks.Continuations(periodic, runs)],
            Couplings = [.. RepeatedLinks.Couplings(periodic, runs)],
            Wishes = [.. connections],
            Pattern = periodic,
            Adjustment = null,
            Feed = null,
            LeftOut = [],
        };

        // Each arrival with the first departure that it reaches.
        IEnumerable<(CallEvent Arrival, CallEvent Departure, Duration Wait)> Pairs(CallEvent arrival, CallEvent departure, Duration least)
        {
            var soonest = Duration.Max(least, new(1));
            return
                from feeder in runs[arrival.Train]
                from next in runs[departure.Train]
                let wait = departure.TimeIn(next) - arrival.TimeIn(feeder)
                where wait >= soonest && wait < soonest + periodic.Period
                select (arrival with { Train = feeder.Id }, departure with { Train = next.Id }, wait);
        }
    }
}
