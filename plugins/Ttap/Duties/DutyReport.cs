using Railtakt.Core;

namespace Railtakt.Ttap.Duties;

/// <summary>The train sets of adjusted days: their duties, where they stand, and which are shut in.</summary>
internal sealed class DutyReport
{
    private const int MostNamed = 6;

    private static readonly TimeOnly Night = new(3, 0);

    private readonly Plan _plan;
    private readonly PlanDates _dates;
    private readonly Returning _returning;
    private readonly List<Duty> _planned;
    private readonly List<Duty> _duties;
    private readonly List<(int Set, PointId At, string Type, SectionPossession Work, TimeWindow During)> _shutIn;

    public DutyReport(Plan plan, Plan planned, PlanDates dates)
    {
        _plan = plan;
        _dates = dates;
        _returning = new(plan, planned);
        _planned = new Rostering(planned, planned).With([]);
        _duties = new Rostering(plan, planned).With(_returning.Runs);
        _shutIn = [.. ShutIn()];
    }

    /// <inheritdoc cref="PartBlocks"/>
    public Plan WithBlocks() => PartBlocks.Given(_plan, _duties);

    /// <summary>Whether a place needs more sets than planned, in spite of the empty runs.</summary>
    public bool NeedsMore((PointId, string) pool)
    {
        return _duties.Count(StartsThere) > _planned.Count(StartsThere);

        bool StartsThere(Duty duty) => duty.PlaceAt(TimeWindow.Always.From) == pool;
    }

    public IEnumerable<Figure> Figures()
    {
        var more = _duties.Count - _planned.Count;
        var beside = more == 0 ? "as planned" : $"{Math.Abs(more)} {(more > 0 ? "more" : "fewer")} than planned";
        var shutIn = _shutIn.CountBy(set => set.During).Select(window => window.Value).Append(0).Max();
        return
        [
            new("train_sets", _duties.Count, $"train sets, {beside}"),
            new("planned_train_sets", _planned.Count),
            new("train_sets_shut_in", shutIn, shutIn == 0 ? null : "train sets are shut in behind closures"),
            new("empty_runs", _returning.OnAllDays.Count, _returning.OnAllDays.Count == 0 ? null : "empty runs put them back"),
        ];
    }

    public IEnumerable<Table> Tables()
    {
        string[] header = ["set", "type", "train", "from", "departure", "to", "arrival"];
        var trips = _duties.Index().SelectMany(duty => duty.Item.Trips, (duty, trip) => (Set: (int?)duty.Index + 1, Trip: trip)).ToList();
        var sets = trips.Where(entry => entry.Trip.Train is null).ToLookup(entry => entry.Trip, entry => entry.Set);
        var empty = _returning.OnAllDays.OrderBy(run => run.Leaves).GroupBy(run => run)
            .SelectMany(same => same.Select((run, place) => (Set: sets[run].ElementAtOrDefault(place), Trip: run)));
        var shutIn = _shutIn.Select(set => Cells.Row(set.Set, set.Type, set.At, set.Work, Text(set.During.From), Text(set.During.Until)));
        Table[] tables =
        [
            new("empty-runs", [.. header.Except(["train"])], [.. empty.Select(entry => Row(entry).RemoveAt(2))])
            {
                Title = "Empty runs that put train sets back; they have no path yet",
            },
            new("shut-in", ["set", "type", "point", "works", "from", "until"], [.. shutIn]) { Title = "Train sets behind closures" },
            new("stabling", ["night", "point", "type", "sets", "planned_sets"], [.. Stabling()])
            {
                Title = "Where train sets stand at 03:00, in the night after each day",
            },
            new("train-sets", [.. header], [.. trips.Select(Row)]) { Title = "The duties of the train sets" },
        ];
        return tables.Where(table => !table.Rows.IsEmpty);

        ImmutableArray<string> Row((int? Set, Trip Trip) entry) => Cells.Row(
            entry.Set, entry.Trip.Type, entry.Trip.Train?.Value ?? "empty",
            entry.Trip.From, Text(entry.Trip.Leaves), entry.Trip.To, Text(entry.Trip.Arrives));
    }

    public IEnumerable<string> Notes()
    {
        var places = _returning.Left.CountBy(pool => pool)
            .Select(left => $"{$"{left.Value} {left.Key.Type}".TrimEnd()} at {left.Key.Point}").ToList();
        return places.Count == 0 ? [] : [$"No open line takes these train sets back: {Cells.FirstOf(places, MostNamed)}."];
    }

    private string Text(Instant time) => TimeWindow.Always.From < time && time < TimeWindow.Always.Until ? _dates.Text(time) : "";

    // Each set is named with works that it stands behind, once for each time that they are in force.
    private IEnumerable<(int, PointId, string, SectionPossession, TimeWindow)> ShutIn()
    {
        var closures =
            from work in _plan.Possessions.OfType<SectionPossession>()
            where work.OpenTracks == 0
            from window in work.During ?? [TimeWindow.Always]
            let middle = window.From + new Duration((window.Until - window.From).Seconds / 2)
            where !_plan.IsRepeat(middle)
            group work by (window, middle);
        foreach (var works in closures)
        {
            var cutOff = Isolation.At(_plan, works.Key.middle);
            foreach (var (number, duty) in cutOff.Count == 0 ? [] : _duties.Index())
            {
                var (point, type) = duty.PlaceAt(works.Key.middle);
                var piece = cutOff.GetValueOrDefault(point);
                if (works.FirstOrDefault(work => piece?.Overlaps(work.Way.Points) == true) is { } work)
                {
                    yield return (number + 1, point, type, work, works.Key.window);
                }
            }
        }
    }

    private IEnumerable<ImmutableArray<string>> Stabling()
    {
        var days = _plan.Trains.Select(train => train.Calls[0].Departure.Seconds / 3600).Distinct()
            .Select(hour => DateOnly.FromDateTime(_dates.LocalTime(new(hour * 3600)) - Night.ToTimeSpan()));
        foreach (var day in days.Distinct().Order())
        {
            var time = _dates.At(day.AddDays(1).ToDateTime(Night));
            var (now, usual) = (Standing(_duties, time), Standing(_planned, time));
            var pools = now.Keys.Union(usual.Keys).OrderBy(pool => now.GetValueOrDefault(pool) == usual.GetValueOrDefault(pool))
                .ThenBy(pool => $"{pool}", StringComparer.Ordinal);
            foreach (var pool in pools)
            {
                yield return Cells.Row($"{day:O}", pool.Point, pool.Type, now.GetValueOrDefault(pool), usual.GetValueOrDefault(pool));
            }
        }

        static Dictionary<(PointId Point, string Type), int> Standing(List<Duty> duties, Instant time) =>
            duties.Where(duty => !duty.IsUnderWay(time)).CountBy(duty => duty.PlaceAt(time)).ToDictionary();
    }
}
