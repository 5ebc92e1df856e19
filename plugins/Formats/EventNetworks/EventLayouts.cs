using Railtakt.Formats.Tables;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

/// <summary>The fields of each library's files, in their order.</summary>
internal static class EventLayouts
{
    public const string Period = "period_length";
    public const string TransferPenalty = "ean_change_penalty";
    public const string StepsPerMinute = "time_units_per_minute";

    public static TableLayout PespLib { get; } = new("", ["activity_index", "from_event", "to_event", "lower_bound", "upper_bound", "weight"], []);

    public static TableLayout Events { get; } = new("Events", ["event_id"], ["type", "stop_id", "line_id", "line_direction", "line_freq_repetition"]);

    public static TableLayout LinTimEvents { get; } = new("Events-periodic", ["event_id", "type", "stop_id", "line_id"], ["passengers", "line_direction", "line_freq_repetition"]);

    public static TableLayout Activities { get; } = new("Activities", ["activity_index", "type", "from_event", "to_event", "lower_bound", "upper_bound"], ["weight"]);

    public static TableLayout Demand { get; } = new("OD", ["origin", "destination", "customers"], []);

    public static TableLayout Config { get; } = new("Config", ["config_key", "value"], []);

    public static TableLayout Times { get; } = new("event-times", ["event", "time"], []);

    /// <summary>LinTim's word for what ties an event to a fixed one. It is read, and never written.</summary>
    public const string Virtual = "virtual";

    public static IReadOnlyDictionary<string, ActivityKind> Kinds { get; } = new Dictionary<string, ActivityKind>(StringComparer.OrdinalIgnoreCase)
    {
        ["drive"] = ActivityKind.Run,
        ["wait"] = ActivityKind.Dwell,
        ["change"] = ActivityKind.Transfer,
        ["turnaround"] = ActivityKind.Turnaround,
        ["sync"] = ActivityKind.Sync,
        ["headway"] = ActivityKind.Headway,
        ["crossing"] = ActivityKind.Crossing,
        ["fixed"] = ActivityKind.FixedTime,
        ["other"] = ActivityKind.Other,
    };
}
