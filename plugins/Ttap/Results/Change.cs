using System.Globalization;
using System.Text.Json;

namespace Railtakt.Ttap.Results;

internal enum ChangeKind
{
    Cancellation,
    ShortTurn,
    Retiming,
    Reroute,
}

/// <summary>One row of <c>changes.csv</c>: what happens to a planned train between two of its calls.</summary>
internal sealed record Change(ChangeKind Kind, TrainId Train, Train Planned, int First, int Last, string Cause)
{
    /// <summary>For a retiming, the most by which any event is late; for a reroute, how late it is at its destination.</summary>
    public Duration? Delay { get; init; }

    /// <summary>The length that is not run, where it is known.</summary>
    public double? LostKm { get; init; }

    /// <summary>For a reroute, the points on the new route.</summary>
    public string Route { get; init; } = "";

    public static Table Tabulate(IEnumerable<Change> changes) => new(
        "changes",
        ["change", "train", "original", "line", "type", "from", "to", "planned_departure", "delay_s", "lost_km", "cause", "route"],
        [.. changes.Select(change => change.Cells())])
    {
        Title = "Changes",
    };

    private ImmutableArray<string> Cells() =>
    [
        JsonNamingPolicy.KebabCaseLower.ConvertName(Kind.ToString()), Train.Value, Planned.Id.Value, Planned.Line, Planned.Type,
        Planned.Calls[First].Point.Value, Planned.Calls[Last].Point.Value, Planned.Calls[First].Departure.ToString(),
        Delay?.Seconds.ToString(CultureInfo.InvariantCulture) ?? "", LostKm?.ToString("0.###", CultureInfo.InvariantCulture) ?? "", Cause, Route,
    ];
}
