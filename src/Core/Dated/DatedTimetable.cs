using Railtakt.Core.Editing;
using Railtakt.Core.Input;

namespace Railtakt.Core.Dated;

/// <summary>Makes the dated plan for some works: the trains of the days that they touch, and of those around that they can reach.</summary>
internal sealed class DatedTimetable
{
    private const int MostCalls = 5_000_000;

    private readonly ServiceDays _source;
    private readonly DayRequest _request;
    private readonly PlanDates _draftDates;
    private readonly SortedDictionary<DateOnly, List<DayRun>> _runs = [];
    private readonly SortedSet<DateOnly> _held;
    private readonly List<Repeat> _repeats = [];

    /// <exception cref="BadInputException">The days lie outside the timetable's, or are too many.</exception>
    public DatedTimetable(ServiceDays source, DayRequest request)
    {
        _source = source;
        _request = request;
        var span = request.RequireSpan();
        RequireValidDays();
        request.RequireFewDays();

        // Which day comes first is known only once the days are chosen.
        _draftDates = new ZonedDates(span.First, source.TimeZone);
        if (request.Works.FirstOrDefault(work => work.IsBounded && work.Windows(_draftDates, span).IsEmpty) is { } skipped)
        {
            const string Message = "the clocks go forward over the whole time of these works";
            throw new BadInputException(skipped.Location, Message, "Give them times that the clocks show on that night.");
        }

        foreach (var day in request.CandidateDays)
        {
            _runs[day] = [.. source.RunsOn(day, _draftDates)];
        }

        _held = [.. request.WholeDays];
        ChooseDays();
    }

    /// <summary>What was assumed.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The trains of the chosen days, in place of a plan's own.</summary>
    /// <exception cref="BadInputException">There are none, or too many.</exception>
    public Plan On(Plan network)
    {
        var runs = _held.SelectMany(day => _runs[day].Select(run => (Day: day, Run: run))).ToList();
        if (runs.Count == 0)
        {
            throw new BadInputException(_request.Location, $"no train runs on {_request.Span}", "Check the dates against the timetable's.");
        }

        if (runs.Sum(entry => (long)entry.Run.Template.Calls.Length) > MostCalls)
        {
            var message = $"the {_held.Count} days of this run have more than {MostCalls} calls";
            throw new BadInputException(_request.Location, message, "Split the works over several scenarios, or leave out routes.");
        }

        // When clocks go forward, a day of service begins on the evening before.
        var firstTime = runs.Min(entry => entry.Run.Template.Calls[0].Arrival + entry.Run.Shift);
        var date = new[] { runs[0].Day, DateOnly.FromDateTime(_draftDates.LocalTime(firstTime)) }.Min();
        var rebase = default(Instant) - _draftDates.At(date.ToDateTime(default));
        return network with
        {
            Dates = new ZonedDates(date, _source.TimeZone),
            NamedDays = (_request.RequireSpan().First, _request.RequireSpan().Last),
            Trains = [.. runs.Select(entry => Made(entry.Run, entry.Day, rebase))],
            Repeats = [.. _repeats.Select(repeat => repeat with { Starts = repeat.Starts.Shifted(rebase) })],
        };
    }

    private static Train Made(DayRun run, DateOnly day, Duration rebase)
    {
        var shift = run.Shift + rebase;
        var train = shift == Duration.Zero ? run.Template : run.Template.Shifted(shift);
        var columns = train.Columns.With(RunNames.ServiceDate, $"{day:O}");
        return train with { Id = RunNames.Of(run.Name, day), Original = null, Columns = columns };
    }

    private void RequireValidDays()
    {
        if (_source.Validity is not { } valid)
        {
            return;
        }

        var problems = new ProblemList();
        var remedy = "Correct the dates, or use a timetable that has them.";
        foreach (var range in _request.Days.Where(range => !valid.Contains(range.First) || !valid.Contains(range.Last)))
        {
            problems.Add(_request.Location, $"days has {range}, and the timetable runs from {valid.First:O} to {valid.Last:O}", remedy);
        }

        foreach (var work in _request.Works.Where(work => work.Span is not null))
        {
            // The last day's trains may run past midnight.
            var span = work.Span.GetValueOrDefault();
            var isInLastNight = span.First.DayNumber == valid.Last.DayNumber + 1
                && work.From is { Hour: < 4 } from && from.TimeOfDay > TimeSpan.Zero;
            if ((span.Last < valid.First || span.First > valid.Last) && !isInLastNight)
            {
                problems.Add(
                    work.Location, $"these works are on {span}, and the timetable runs from {valid.First:O} to {valid.Last:O}", remedy);
            }
            else if (span.First < valid.First || span.Last.DayNumber > valid.Last.DayNumber + 1)
            {
                Notes.Add($"{work.Location}: these works last beyond the timetable, which runs from {valid.First:O} to {valid.Last:O}.");
            }
        }

        problems.ThrowIfAny();
    }

    private void ChooseDays()
    {
        var windows =
            from work in _request.Works.Index()
            let reach = _request.Reach(work.Item)
            where reach is not null
            from window in work.Item.Windows(_draftDates, reach.GetValueOrDefault())
            select (work.Index, window);
        DayRun[] runs = [.. _runs.Values.SelectMany(day => day).OrderBy(run => run.Start)];
        var mayRepeat = _request.AllowsRepeats && _request.Works.All(work => work.IsBounded);
        var models = new List<Episode>();
        foreach (var episode in Episode.Of(windows, runs))
        {
            if (mayRepeat && models.Find(episode.Repeats) is { } model)
            {
                _repeats.Add(new(episode.Starts, episode.Works.From - model.Works.From));
                continue;
            }

            models.Add(episode);
            var touched = new DateRange(DayOf(episode.Works.From), DayOf(episode.Works.Until - new Duration(1)));
            _held.UnionWith(_runs.Where(day => touched.Contains(day.Key) || day.Value.Exists(IsInRange)).Select(day => day.Key));

            bool IsInRange(DayRun run) => episode.Range.Overlaps(run.Start, run.End);
        }

        _held.RemoveWhere(day => _runs[day].Count == 0);
        foreach (var work in _request.Works.Where(work => work is { Span: not null, IsBounded: false }))
        {
            Notes.Add(
                $"{work.Location}: these works have no {(work.From is null ? "start" : "end")}, and only the days named are planned.");
        }

        foreach (var work in _request.Works.Where(work => work.LastsThroughout && _held.Count > 0))
        {
            var days = new DateRange(_held.Min, _held.Max);
            Notes.Add($"{work.Location}: these works last throughout, and only the trains of {days} are planned.");
        }

        if (_repeats.Count > 0)
        {
            var occasions = _repeats.Count + models.Count;
            Notes.Add($"On {_repeats.Count} of their {occasions} occasions the works meet the same trains as on an earlier one, "
                + "and get its plan. repeats.csv says which; the network's share_plans: no plans each by itself.");
        }
    }

    private DateOnly DayOf(Instant time) => DateOnly.FromDateTime(_draftDates.LocalTime(time));
}
