using System.Globalization;
using Railtakt.Core.Input;
using Railtakt.Formats.Tables;
using Railtakt.Periodic;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Wishes as rows. A row names a train, or all trains of a line's direction by their ids without the number.</summary>
internal sealed class WishTable(Plan plan, InfrastructureReader? infrastructure = null)
{
    private static readonly Form[] Forms =
    [
        new("connection", ActivityKind.Transfer, FromArrival: true, ToArrival: false),
        new("turnaround", ActivityKind.Turnaround, FromArrival: true, ToArrival: false),
        new("crossing", ActivityKind.Crossing, FromArrival: true, ToArrival: false),
        new("sync", ActivityKind.Sync, FromArrival: false, ToArrival: false),
        new("arrival", ActivityKind.FixedTime, FromArrival: null, ToArrival: true),
        new("departure", ActivityKind.FixedTime, FromArrival: null, ToArrival: false),
    ];

    private readonly ILookup<string, Train> _trains = plan.Trains.ToLookup(train => train.Id.Value);
    private readonly ILookup<string, Train> _directions = plan.Trains.ToLookup(train => train.Id.Value.TrimEnd("0123456789".ToCharArray()));

    public string[] Cells(Wish wish)
    {
        var form = Array.Find(Forms, form => form.Kind == wish.Kind && form.FromArrival == wish.From?.IsArrival && form.ToArrival == wish.To.IsArrival);
        var (first, second) = (wish.From ?? wish.To, wish.From is null ? default(CallEvent?) : wish.To);
        if (form is null || CallOf(first).Point != CallOf(wish.To).Point)
        {
            throw new InvalidOperationException($"{Layouts.Wishes.FileName} has no row for a {wish.Kind} wish between these events of {first.Train} and {wish.To.Train}.");
        }

        return
        [
            form.Word, CallOf(first).Point.Value, first.Train.Value, Text(wish.Least), second?.Train.Value ?? "", Text(wish.Most),
            wish.Weight == 0 ? "" : wish.Weight.ToString(CultureInfo.InvariantCulture), Visit(first), second is { } next ? Visit(next) : "", "",
        ];

        string Text(Duration bound) => wish.From is null ? $"{default(Instant) + bound}" : $"{bound}";

        string Visit(CallEvent at) => Positions(_trains[at.Train.Value].First(), CallOf(at).Point, at.IsArrival).IndexOf(at.Position) is var visit and > 0 ? $"{visit + 1}" : "";
    }

    public IEnumerable<Wish> Read(InputRow row)
    {
        var (form, point, bounds) = (FormIn(row), infrastructure?.PointIn(row, "at"), (Least: Bound(row, "min"), Most: Bound(row, "max")));
        if (form is null || point is null || row.RequiredText("min") is null || bounds.Least is not { } least)
        {
            return [];
        }

        // A crossing is a distance to keep on both sides; the others are exact unless they say more.
        var most = bounds.Most ?? (form.Kind == ActivityKind.Crossing ? plan.Period - least : least);
        if (most < least)
        {
            row.Reject($"min is {row.Text("min")}, and the most is only {row.Text("max") ?? $"{most}"}", "Put the shorter time first, and let a time keep counting past the period, as in 1:02:00.");
        }

        var weight = row.Number("weight", 0, Weight.Largest) ?? 0;
        return [.. Pairs(row, form, point.Value).Select(pair => new Wish(form.Kind, pair.From, pair.To, least, most) { Weight = weight, Columns = row.OwnColumns })];
    }

    private static Form? FormIn(InputRow row)
    {
        var word = row.RequiredText("wish");
        var form = Array.Find(Forms, form => form.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (word is not null && form is null)
        {
            row.Reject($"no wish \"{word}\"", Suggestion.Among(word, [.. Forms.Select(known => known.Word)]));
        }

        return form;
    }

    private static Duration? Bound(InputRow row, string column) => row.Parse<Duration>(
        column,
        text => Duration.TryParse(text, out var duration) ? duration : Instant.TryParse(text, out var time) ? time - default(Instant) : null,
        "Write a duration with its unit, such as 90s or 3min, or a time such as 0:07:30.");

    private static List<int> Positions(Train train, PointId point, bool isArrival) =>
        [.. Enumerable.Range(isArrival ? 1 : 0, Math.Max(train.Calls.Length - 1, 0)).Where(position => train.Calls[position].Point == point)];

    private Call CallOf(CallEvent at) => _trains[at.Train.Value].First().Calls[at.Position];

    private IEnumerable<(CallEvent? From, CallEvent To)> Pairs(InputRow row, Form form, PointId point)
    {
        var firsts = EventsIn(row, "train", "visit", form, point, form.FromArrival ?? form.ToArrival);
        if (form.FromArrival is null)
        {
            if (row.Text("next") is not null || firsts.Count > 1)
            {
                row.Reject($"a fixed {form.Word} concerns one train", "Name one train by its whole id, and leave next empty.");
            }

            return firsts.Select(at => (default(CallEvent?), at));
        }

        var seconds = EventsIn(row, "next", "next_visit", form, point, form.ToArrival);
        if (form.Kind == ActivityKind.Crossing)
        {
            return firsts.SelectMany(first => seconds.Select(second => ((CallEvent?)first, second)));
        }

        if (firsts.Count != seconds.Count && firsts.Count * seconds.Count > 0)
        {
            row.Reject($"{firsts.Count} trains cannot be paired with {seconds.Count}", "Name single trains, or two directions with equally many.");
        }

        if (form.Kind != ActivityKind.Turnaround)
        {
            var offset = row.WholeNumber("offset", 0, 1000) ?? 0;
            return firsts.Take(seconds.Count).Select((first, place) => ((CallEvent?)first, seconds[(place + offset) % seconds.Count]));
        }

        var pairs = (from first in firsts from second in seconds where plan.Turnarounds.Any(turn => (turn.Arriving, turn.Departing) == (first.Train, second.Train)) select ((CallEvent?)first, second)).ToList();
        foreach (var first in firsts.Where(first => seconds.Count > 0 && !pairs.Exists(pair => pair.Item1 == first)))
        {
            row.Reject($"{first.Train} does not turn into {row.Text("next")}", $"Name the train that it does turn into, or pair them in {Layouts.Turnarounds.FileName}.");
        }

        return pairs;
    }

    private List<CallEvent> EventsIn(InputRow row, string column, string visitColumn, Form form, PointId point, bool isArrival)
    {
        var (name, visit, events) = (row.RequiredText(column), row.WholeNumber(visitColumn, 1, 1000), new List<CallEvent>());
        var trains = name is null ? [] : _trains.Contains(name) ? _trains[name] : _directions[name];
        if (name is not null && !trains.Any())
        {
            row.Reject($"no train \"{name}\"", Suggestion.For(name, _trains.Select(train => train.Key), "Name a train, such as IC1-a2, or a line's direction, such as IC1-a."));
        }

        foreach (var train in trains)
        {
            var positions = Positions(train, point, isArrival);
            var position = positions.Cast<int?>().ElementAtOrDefault((visit ?? (form.Kind == ActivityKind.Turnaround && isArrival ? positions.Count : 1)) - 1);
            if (position is null || (form.Kind == ActivityKind.Transfer && !train.Calls[position.Value].Stops))
            {
                row.Reject(position is null ? $"{name} does not {(isArrival ? "arrive at" : "leave")} {point}{(visit > 1 ? $" {visit} times" : "")}" : $"{name} passes {point} without stopping",
                    "Check the point and the train's direction.");
                return [];
            }

            events.Add(new(train.Id, position.Value, isArrival));
        }

        return events;
    }

    private sealed record Form(string Word, ActivityKind Kind, bool? FromArrival, bool ToArrival);
}
