using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>The tables of a network folder.</summary>
internal static class Layouts
{
    public static ImmutableArray<string> DesignColumns { get; } = ["max_run", "min_dwell", "max_dwell"];

    public static TableLayout Points { get; } =
        new("points", ["id"], ["name", "lat", "lon", "platforms", "turn", "shunt", "loop", "min_transfer"]);

    public static TableLayout Sections { get; } = new("sections", ["from", "to"], ["tracks", "length_km", "freight"]);

    public static TableLayout Trains { get; } = new("trains", ["train"], ["line", "type", "lane", "original"]);

    public static TableLayout Timetable { get; } = new("timetable", ["train", "point", "arrival", "departure"], ["stop", "min_run", .. DesignColumns]);

    public static TableLayout Lines { get; } = new("lines", ["line"], ["type", "lane", "frequency", "both_ways", "turnaround"]);

    public static TableLayout Routes { get; } = new("routes", ["line", "point", "min_run"], ["stop", .. DesignColumns]);

    public static TableLayout Wishes { get; } = new("wishes", ["wish", "at", "train", "min"], ["next", "max", "weight", "visit", "next_visit", "offset"]);

    public static TableLayout Turnarounds { get; } = new("turnarounds", ["arriving", "departing"], ["shunted"]);

    public static TableLayout Continuations { get; } = new("continuations", ["arriving", "departing"], ["min_time", "at_platform"]);

    public static TableLayout Couplings { get; } = new("couplings", ["train", "with", "from", "to"], []);

    public static TableLayout Reversals { get; } = new("reversals", ["from", "at", "to"], ["reverses"]);

    public static TableLayout Junctions { get; } = new("junctions", ["at"], ["from", "with", "headway"]);

    public static TableLayout Demand { get; } = new("demand", ["origin", "destination", "passengers"], []);

    public static TableLayout Blocks { get; } = new("blocks", ["block"], ["area", "point", "platform", "length_m", "setup", "release"]);

    public static TableLayout BlockRoutes { get; } = new("block-routes", ["from", "to", "blocks"], ["line", "type", "lane", "extra_time"]);

    public static TableLayout Repeats { get; } = new("repeats", ["from", "until", "like"], []);

    public static TableLayout SourceTrips { get; } =
        new("source-trips", ["trip_id", "service_date"], ["start_time", "stop_times", "like_trip", "like_start"]);

    public static TableLayout Settings { get; } = new("settings", ["setting", "value"], []);

    public static ImmutableArray<TableLayout> Required { get; } = [Points, Sections, Trains, Timetable, Lines, Routes];
}
