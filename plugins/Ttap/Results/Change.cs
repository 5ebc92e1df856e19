using System.Globalization;
using System.Text.Json;
using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Results;

internal enum ChangeKind
{
    Cancellation,
    ShortTurn,
    Retiming,
    Reroute,
    Diversion,
    AddedStop,
    SkippedStop,
}

/// <summary>One row of <c>changes.csv</c>: what happens to a planned train between two of its calls.</summary>
internal sealed record Change(ChangeKind Kind, TrainId Train, Train Planned, int First, int Last, string Cause)
{
    private static readonly string[] RunColumns = [RunNames.ServiceDate, RunNames.TripId, RunNames.Number];

    /// <summary>For a retiming, the most by which any event is late; for a reroute, how late it is at its destination.</summary>
    public Duration? Delay { get; init; }

    /// <summary>The length that is not run, where it is known.</summary>
    public double? LostKm { get; init; }

    /// <summary>For a reroute, the points on the new route.</summary>
    public string Route { get; init; } = "";

    public static Table Tabulate(IEnumerable<Change> changes, Plan plan)
    {
        ImmutableArray<string> header =
            ["change", "train", "original", "line", "type", "from", "to", "planned_departure", "delay_s", "lost_km", "cause", "route"];
        var rows = changes.ToList();
        var named = RunColumns.Where(name => plan.Dates is not null && rows.Exists(row => row.Planned.Columns.Find(name) is not null))
            .ToList();
        string[] alsoOn = plan.Repeats.IsEmpty ? [] : ["also_on"];
        return new("changes", [.. header, .. named, .. alsoOn], [.. rows.Select(Row)]) { Title = "Changes" };

        ImmutableArray<string> Row(Change change) =>
        [
            .. change.Cells(plan),
            .. named.Select(name => change.Planned.Columns.Find(name) ?? ""),
            .. alsoOn.Select(_ => string.Join(", ", plan.RepeatsOf(change.Planned).Select(repeat => change.Day(plan, repeat.Since)))),
        ];
    }

    /// <summary>Two results whose points differ can be laid over each other.</summary>
    public static Table Reach(IEnumerable<Change> changes, Plan adjusted)
    {
        var trains = adjusted.Trains.ToDictionary(train => train.Id);
        var points = changes.SelectMany(change => change.Planned.Calls[change.First..(change.Last + 1)]
            .Concat(change.Route.Length > 0 ? trains[change.Train].Calls : []).Select(call => call.Point).Distinct());
        var rows = points.CountBy(point => point).OrderByDescending(point => point.Value)
            .Select(point => Core.Cells.Row(point.Key, point.Value));
        return new("reach", ["point", "changes"], [.. rows]) { Title = "Where trains change" };
    }

    private string Day(Plan plan, Duration later) => $"{plan.Dates?.LocalTime(Planned.Calls[First].Departure + later):yyyy-MM-dd}";

    private ImmutableArray<string> Cells(Plan plan) =>
    [
        JsonNamingPolicy.KebabCaseLower.ConvertName(Kind.ToString()), Train.Value, Planned.Id.Value, Planned.Line, Planned.Type,
        Planned.Calls[First].Point.Value, Planned.Calls[Last].Point.Value, plan.Text(Planned.Calls[First].Departure),
        Delay?.Seconds.ToString(CultureInfo.InvariantCulture) ?? "", LostKm?.ToString("0.###", CultureInfo.InvariantCulture) ?? "", Cause, Route,
    ];
}
