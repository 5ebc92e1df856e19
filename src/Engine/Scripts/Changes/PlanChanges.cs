using System.Globalization;
using Railtakt.Core;
using Railtakt.Core.Dated;
using Railtakt.Engine.Binding;

namespace Railtakt.Engine.Scripts.Changes;

/// <summary>What a scripted step has changed, for the summary and for <c>changes.csv</c>.</summary>
internal sealed class PlanChanges(Plan before, Plan after, string script)
{
    private const int MostNamed = 5;

    private static readonly string[] RunColumns = [RunNames.ServiceDate, RunNames.TripId, RunNames.Number];

    // These are compared by themselves, or lapse without a script's doing.
    private static readonly string[] Apart =
    [
        nameof(Plan.Trains), nameof(Plan.Infrastructure), nameof(Plan.Adjustment),
        nameof(Plan.Disposition), nameof(Plan.Guarantee), nameof(Plan.TrackPlan),
    ];

    private static readonly (EditKind Kind, string Verb, string Noun)[] Words =
    [
        (EditKind.AddedTrain, "adds", "train"),
        (EditKind.RemovedTrain, "removes", "train"),
        (EditKind.ShiftedTrain, "shifts", "train"),
        (EditKind.EditedTimes, "changes the stops or runs of", "train"),
        (EditKind.EditedRoute, "changes the route of", "train"),
        (EditKind.EditedTrain, "changes details of", "train"),
        (EditKind.EditedPoint, "changes", "point"),
        (EditKind.EditedSection, "changes", "section"),
    ];

    private readonly List<ScriptedChange> _changes =
    [
        .. TrainChanges.Between(before, after),
        .. Edited(before.Infrastructure.Points, after.Infrastructure.Points, point => point.Id)
            .Select(edit => new ScriptedChange(EditKind.EditedPoint, edit.Detail) { From = edit.Item.Id }),
        .. Edited(before.Infrastructure.Sections, after.Infrastructure.Sections, section => section.Id)
            .Select(edit => new ScriptedChange(EditKind.EditedSection, edit.Detail) { From = edit.Item.From, To = edit.Item.To }),
        .. Differences.Between(before, after, Apart).Select(detail => new ScriptedChange(EditKind.EditedPlan, detail)),
    ];

    public Plan Before => before;

    public Plan After => after;

    public bool IsEmpty => _changes.Count == 0;

    public IEnumerable<Figure> Figures()
    {
        var edited = _changes.Where(change => change.Kind is not (EditKind.AddedTrain or EditKind.RemovedTrain))
            .Select(change => change.Train?.Id).OfType<TrainId>().Distinct();
        int[] counts = [Of(EditKind.AddedTrain).Count, Of(EditKind.RemovedTrain).Count, edited.Count()];
        return StepFigures.OfEdits.Zip(counts, (key, count) => new Figure(key, count));
    }

    public IEnumerable<string> Sentences()
    {
        foreach (var (kind, verb, noun) in Words)
        {
            if (Of(kind).ConvertAll(NameOf) is [_, ..] names)
            {
                yield return $"It {verb} {names.Count} {noun}{(names.Count == 1 ? "" : "s")}: {Cells.FirstOf(names, MostNamed)}.";
            }
        }

        if (Of(EditKind.EditedPlan) is [_, ..] others)
        {
            yield return $"It changes the {string.Join("; ", others.Select(change => change.Detail))}.";
        }

        if (IsEmpty)
        {
            yield return "It changes nothing.";
        }
    }

    /// <summary>With the columns of <c>ttap</c>'s table, which <see cref="ChangesTable"/> joins it to.</summary>
    public Table Table()
    {
        var ofRuns = RunColumns.Where(name => before.Dates is not null)
            .Where(name => _changes.Exists(change => Cell(change, name) is not null)).ToList();
        ImmutableArray<string> header =
            ["change", "train", "original", "line", "type", "from", "to", "planned_departure", "delay_s", "lost_km", "cause", "route"];
        var rows = _changes.Select(change => Row(change).AddRange(ofRuns.Select(name => Cell(change, name) ?? "")));
        return new(ChangesTable.OfScript, [.. header, .. ofRuns], [.. rows]);

        static string? Cell(ScriptedChange change, string column) => change.Train?.Columns.Find(column);
    }

    private static IEnumerable<(T Item, string Detail)> Edited<T, TId>(ImmutableArray<T> old, ImmutableArray<T> now, Func<T, TId> idOf)
        where T : class
        where TId : notnull
    {
        var left = old.ToDictionary(idOf);
        foreach (var item in now)
        {
            var detail = left.Remove(idOf(item), out var earlier) ? string.Join(", ", Differences.Between(earlier, item)) : "added";
            if (detail.Length > 0)
            {
                yield return (item, detail);
            }
        }

        foreach (var item in left.Values)
        {
            yield return (item, "removed");
        }
    }

    private static string NameOf(ScriptedChange change) =>
        change.Train?.Id.Value ?? (change.To is null ? $"{change.From}" : $"{change.From} - {change.To}");

    private List<ScriptedChange> Of(EditKind kind) => _changes.FindAll(change => change.Kind == kind);

    private ImmutableArray<string> Row(ScriptedChange change)
    {
        var train = change.Train;
        var planned = change.Kind == EditKind.AddedTrain ? null : train?.Original ?? train?.Id;
        var departure = change.Departure is { } time && before.HasTimes ? before.Text(time) : null;
        var lost = change.LostKm?.ToString("0.###", CultureInfo.InvariantCulture);
        var cause = change.Detail.Length == 0 ? script : $"{script}: {change.Detail}";
        return Cells.Row(
            OptionTypes.WordFor(change.Kind), train?.Id, planned, train?.Line, train?.Type, change.From, change.To,
            departure, change.Delay?.Seconds, lost, cause, change.Route);
    }
}
