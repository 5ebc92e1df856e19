using System.Globalization;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>The files and fields of GTFS Schedule that are read or written.</summary>
internal static class GtfsLayouts
{
    public const string Ending = ".txt";
    public const string DateFormat = "yyyyMMdd";

    /// <summary>In the order of <see cref="DayOfWeek"/>.</summary>
    public static ImmutableArray<string> Weekdays { get; } = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

    public static TableLayout Agency { get; } = new("agency", [], ["agency_id", "agency_name", "agency_url", "agency_timezone"]);

    public static TableLayout Transfers { get; } =
        new("transfers", [], ["from_stop_id", "to_stop_id", "from_trip_id", "to_trip_id", "transfer_type", "min_transfer_time"]);

    public static TableLayout Stops { get; } =
        new("stops", ["stop_id"], ["stop_name", "stop_lat", "stop_lon", "parent_station", "platform_code"]);

    public static TableLayout Routes { get; } = new("routes", ["route_id", "route_type"], ["route_short_name", "route_long_name", "route_desc"]);

    public static TableLayout Trips { get; } = new("trips", ["route_id", "service_id", "trip_id"], ["trip_short_name"]);

    public static TableLayout StopTimes { get; } = new("stop_times", ["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"], ["pickup_type", "drop_off_type"]);

    public static TableLayout Calendar { get; } = new("calendar", ["service_id", .. Weekdays, "start_date", "end_date"], []);

    public static TableLayout CalendarDates { get; } = new("calendar_dates", ["service_id", "date", "exception_type"], []);

    public static TableLayout Frequencies { get; } = new("frequencies", ["trip_id", "start_time", "end_time", "headway_secs"], []);

    public static TableLayout FeedInfo { get; } = new("feed_info", [], ["feed_publisher_name", "feed_publisher_url", "feed_lang", "feed_version"]);

    public static string Text(DateOnly date) => date.ToString(DateFormat, CultureInfo.InvariantCulture);

    public static string Text(Instant time) => time.ToString().PadLeft(8, '0');
}
