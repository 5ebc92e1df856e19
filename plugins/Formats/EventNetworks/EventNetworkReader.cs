using Railtakt.Core.Input;
using Railtakt.Formats.Tables;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>Assembles a plan that is a bare event network, from whichever files a library has.</summary>
internal sealed class EventNetworkReader
{
    private const int LargestBound = 100_000_000;

    private readonly OrderedDictionary<int, (PeriodicEvent Event, int Line)> _events = [];
    private readonly List<PeriodicActivity> _activities = [];
    private readonly List<Demand> _demand = [];
    private readonly List<string> _files = [];
    private readonly List<string> _notes = [];
    private ImmutableArray<int> _times = [];
    private string? _eventsFile;

    public ProblemList Problems { get; } = new();

    public int ActivityCount => _activities.Count;

    public IReadOnlyList<InputRow> Rows(string path, TableLayout layout, Func<Record, bool>? isPreamble = null)
    {
        var table = Problems.Collect(() => ListFile.Read(path, layout, Problems, isPreamble));
        _files.Add(path);
        _notes.AddRange(table?.Notes ?? []);
        return table?.Rows ?? [];
    }

    public void ReadEvents(string path, TableLayout layout)
    {
        _eventsFile = Path.GetFileName(path);
        foreach (var row in Rows(path, layout))
        {
            // A fixed or virtual event is at no stop, and only others are tied to it.
            var isOfTrain = row.Text("type")?.ToUpperInvariant() is not ("FIX" or "VIRTUAL");
            var isArrival = isOfTrain ? row.Parse("type", IsArrival, "Write arrival, departure or fix.") : null;
            if (Number(row, "event_id") is not { } id)
            {
                continue;
            }

            var read = new PeriodicEvent(id)
            {
                Point = isOfTrain && row.Text("stop_id") is { } stop && row.RequiredText("type") is not null
                    ? new(stop)
                    : default(PointId?),
                IsArrival = isArrival ?? false,
                Line = row.Text("line_id") ?? "",
                Run = (row.Text("line_direction") ?? "", row.Text("line_freq_repetition") ?? ""),
            };
            if (!_events.TryAdd(id, (read, row.Line)))
            {
                row.Reject($"event {id} is already on line {_events[id].Line}", "Give each event a number of its own.");
            }
        }

        // Without its events, every activity would be a further, misleading problem.
        Problems.ThrowIfAny();
    }

    /// <summary>Without a file of events, the activities declare them.</summary>
    public void ReadActivities(IEnumerable<InputRow> rows)
    {
        foreach (var row in rows)
        {
            var kind = KindOf(row);
            var weight = row.Number("weight", 0, Weight.Largest);
            if ((Number(row, "activity_index"), EventIn(row, "from_event"), EventIn(row, "to_event"), Number(row, "lower_bound", -LargestBound, LargestBound), Number(row, "upper_bound", -LargestBound, LargestBound))
                is not ({ } id, { } from, { } to, { } lower, { } upper))
            {
                continue;
            }

            if (lower > upper)
            {
                row.Reject($"the lower bound {lower} is above the upper bound {upper}", "Let the upper bound keep counting past the period.");
            }

            _activities.Add(new(from, to, lower, upper) { Id = id, Kind = kind ?? ActivityKind.Other, Weight = weight ?? 0 });
        }
    }

    public void AddEvents(IEnumerable<int> ids)
    {
        foreach (var id in ids)
        {
            _events.TryAdd(id, (new(id), 0));
        }
    }

    public void ReadDemand(string path)
    {
        foreach (var row in Rows(path, EventLayouts.Demand))
        {
            if ((row.RequiredText("origin"), row.RequiredText("destination"), row.RequiredText("customers"), row.Number("customers", 0, 1e9)) is ({ } origin, { } destination, _, > 0 and var passengers))
            {
                _demand.Add(new(new(origin), new(destination), passengers));
            }
        }
    }

    public void ReadTimes(string path, int period)
    {
        var times = new int?[_events.Count];
        foreach (var row in Rows(path, EventLayouts.Times))
        {
            if ((EventIn(row, "event"), Number(row, "time", -LargestBound)) is ({ } at, { } time))
            {
                if (times[at] is not null)
                {
                    row.Reject($"event {row.Text("event")} already has a time", "Delete one of its rows.");
                }

                times[at] = ((time % period) + period) % period;
            }
        }

        if (Array.IndexOf(times, null) is var missing and >= 0)
        {
            Problems.Add(new(path), $"event {_events.GetAt(missing).Key} has no time", "Give every event a time, or remove this file.");
        }

        _times = [.. times.Select(time => time ?? 0)];
    }

    public ReadResult Result(string path, int period, int stepsPerMinute = 1, int transferPenalty = 0)
    {
        if (_activities.Count == 0 && Problems.Count == 0)
        {
            Problems.Add(new(path), "there are no activities", "Add them, one to a row.");
        }

        Problems.ThrowIfAny();
        var network = new ActivityNetwork(period, [.. _events.Values.Select(entry => entry.Event)], [.. _activities]) { StepsPerMinute = stepsPerMinute, TransferPenalty = transferPenalty, Times = _times };
        return new(Plan.Empty with { Activities = network, Period = new(Math.Max(period * 60 / stepsPerMinute, 1)), Demand = [.. _demand] }, [.. _files]) { Notes = [.. _notes] };
    }

    private static bool? IsArrival(string type) => type.ToUpperInvariant() switch { "ARRIVAL" => true, "DEPARTURE" => false, _ => null };

    private static ActivityKind? KindOf(InputRow row)
    {
        var word = row.Text("type") ?? "";
        if (word.Equals(EventLayouts.Virtual, StringComparison.OrdinalIgnoreCase))
        {
            return ActivityKind.Other;
        }

        return EventLayouts.Kinds.TryGetValue(word, out var known)
            ? known
            : row.Parse<ActivityKind>("type", _ => null, Suggestion.Among(word, [.. EventLayouts.Kinds.Keys]));
    }

    private static int? Number(InputRow row, string column, int least = 0, int most = int.MaxValue) => row.RequiredText(column) is null ? null : row.WholeNumber(column, least, most);

    private int? EventIn(InputRow row, string column)
    {
        if (Number(row, column) is not { } id)
        {
            return null;
        }

        if (_eventsFile is null)
        {
            AddEvents([id]);
        }
        else if (!_events.ContainsKey(id))
        {
            row.Reject($"no event {id}", $"Add it to {_eventsFile}.");
            return null;
        }

        return _events.IndexOf(id);
    }
}
