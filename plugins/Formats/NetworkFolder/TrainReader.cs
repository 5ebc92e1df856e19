using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Reads trains, their calls and their turnarounds.</summary>
internal sealed class TrainReader
{
    private readonly InfrastructureReader _infrastructure;
    private readonly OrderedDictionary<TrainId, InputRow> _declared = [];
    private readonly Dictionary<string, string> _remedies = [];
    private readonly HashSet<TrainId> _ids;
    private readonly List<Turnaround> _ofLines = [];
    private readonly bool _knowsTrains;
    private readonly bool _isDated;

    public TrainReader(InfrastructureReader infrastructure, InputTable? trains, InputTable? timetable, bool isDated)
    {
        _isDated = isDated;
        (_infrastructure, _knowsTrains) = (infrastructure, trains is not null);
        foreach (var row in trains?.Rows ?? [])
        {
            if (row.RequiredText("train") is { } id && !_declared.TryAdd(new(id), row))
            {
                row.Reject($"train \"{id}\" is already on line {_declared[new(id)].Line}", "Give each train an id of its own.");
            }
        }

        _ids = [.. _declared.Keys];
        var rows = (timetable?.Rows ?? []).ToLookup(row => TrainIn(row, "train"));
        Trains = [.. _declared.Select(train => ReadTrain(train.Key, train.Value, [.. rows[train.Key]]))];
        foreach (var (id, row) in _declared.Where(train => timetable is not null && rows[train.Key].Count() < 2))
        {
            row.Reject($"train \"{id}\" has fewer than two calls", $"Add its calls to {Layouts.Timetable.FileName}, or delete this row.");
        }
    }

    public TrainReader(InfrastructureReader infrastructure, LineReader lines) =>
        (_infrastructure, _knowsTrains, Trains, _ofLines, _ids) = (infrastructure, lines.Trains.Count > 0, [.. lines.Trains], lines.Turnarounds, [.. lines.Trains.Select(train => train.Id)]);

    public ImmutableArray<Train> Trains { get; }

    public static Lane LaneIn(InputRow row) => row.Parse("lane", ParseLane, "Write fast or slow.") ?? Lane.Slow;

    /// <summary>The rows' turnarounds, and those of the lines whose ends no row names.</summary>
    public ImmutableArray<Turnaround> ReadTurnarounds(IEnumerable<InputRow> rows)
    {
        var (trains, turnarounds) = (Trains.ToDictionary(train => train.Id), ImmutableArray.CreateBuilder<Turnaround>());
        var (ended, started) = (new HashSet<TrainId>(), new HashSet<TrainId>());
        foreach (var row in rows)
        {
            if ((TrainIn(row, "arriving"), TrainIn(row, "departing"), row.Flag("shunted")) is not ({ } arriving, { } departing, var shunted))
            {
                continue;
            }

            var fault = !ended.Add(arriving) | !started.Add(departing) ? "an earlier row already turns one of them"
                : (trains.GetValueOrDefault(arriving), trains.GetValueOrDefault(departing)) is not ({ Calls: [_, .., var end] } one, { Calls: [var start, _, ..] } other) ? null
                : end.Point != start.Point ? $"the one ends at {end.Point} and the other starts at {start.Point}"
                : one.Type != other.Type ? $"their types are \"{one.Type}\" and \"{other.Type}\""
                : null;
            if (fault is not null)
            {
                row.Reject($"{arriving} cannot turn into {departing}: {fault}", "Pair each end once, with a train of the same type that starts there.");
            }

            turnarounds.Add(new(arriving, departing, shunted ?? false) { Columns = row.OwnColumns });
        }

        return [.. turnarounds, .. _ofLines.Where(turnaround => !ended.Contains(turnaround.Arriving) && !started.Contains(turnaround.Departing))];
    }

    private static Lane? ParseLane(string text) => text.ToUpperInvariant() switch
    {
        "FAST" => Lane.Fast,
        "SLOW" => Lane.Slow,
        _ => null,
    };

    private static void CheckTimes(InputRow row, Call call, Call? previous, bool isEnd)
    {
        if (call.Departure < call.Arrival)
        {
            row.Reject($"the departure {call.Departure} is before the arrival {call.Arrival}", "Let times keep counting past the period, as in 1:02:00.");
        }
        else if (!call.Stops && !isEnd && call.Departure != call.Arrival)
        {
            row.Reject($"the train does not stop, yet stands from {call.Arrival} to {call.Departure}", "Make the two times equal, or set stop to yes.");
        }

        if (call.Arrival < previous?.Departure)
        {
            row.Reject($"the arrival {call.Arrival} is before the departure {previous.Departure} from {previous.Point}",
                "List a train's calls in running order, and let times keep counting past the period, as in 1:02:00.");
        }
    }

    public TrainId? TrainIn(InputRow row, string column)
    {
        if (row.RequiredText(column) is not { } text)
        {
            return null;
        }

        if (_knowsTrains && !_ids.Contains(new(text)))
        {
            row.Reject($"no train \"{text}\"", _remedies.TryGetValue(text, out var remedy)
                ? remedy
                : _remedies[text] = Suggestion.Nearest(text, _ids.Select(id => id.Value)) is { } nearest
                    ? $"Did you mean \"{nearest}\"? If not, add it to {Layouts.Trains.FileName}."
                    : $"Add it to {Layouts.Trains.FileName}.");
            return null;
        }

        return new(text);
    }

    private Train ReadTrain(TrainId id, InputRow row, List<InputRow> callRows)
    {
        var calls = new List<Call?>();
        foreach (var (position, callRow) in callRows.Index())
        {
            calls.Add(ReadCall(callRow, calls.LastOrDefault(), isEnd: position == 0 || position == callRows.Count - 1));
        }

        return new(id, [.. calls.OfType<Call>()])
        {
            Line = row.Text("line") ?? "",
            Type = row.Text("type") ?? "",
            Lane = LaneIn(row),
            Original = row.Text("original") is { } original ? new(original) : null,
            Columns = row.OwnColumns,
        };
    }

    private Instant? TimeIn(InputRow row, string column) => _isDated ? row.TimeOfDays(column) : row.Time(column);

    private Call? ReadCall(InputRow row, Call? previous, bool isEnd)
    {
        var (arrival, departure) = (TimeIn(row, "arrival"), TimeIn(row, "departure"));
        var ranges = CallRanges.Read(row, new(new(""), default, default));
        if (row.Text("arrival") is null && row.Text("departure") is null)
        {
            row.Reject("the call has no time", "Give an arrival, a departure or both.");
        }

        if ((_infrastructure.NextPointIn(row, previous?.Point), arrival ?? departure, departure ?? arrival) is not ({ } point, { } arrives, { } departs))
        {
            return null;
        }

        var unwrapped = Scalars.PastMidnight(arrives, previous?.Departure ?? arrives);
        var call = ranges with { Point = point, Arrival = unwrapped, Departure = Scalars.PastMidnight(departs, unwrapped) };
        CheckTimes(row, call, previous, isEnd);
        return call;
    }
}
