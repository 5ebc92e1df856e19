using System.Text.RegularExpressions;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Gtfs;

/// <summary>The ways in which feeds tell a bus from a train. A mode is a value of <c>route_type</c>.</summary>
internal static partial class Modes
{
    public const int Rail = 2;
    public const int Bus = 3;

    private const string Replacement = @"(?<!\p{L})((?-i:SEV)|\p{L}*ersatz(verkehr|bus)|replacement bus|bus sostitutivo)(?!\p{L})";

    public static bool IsRail(int? mode) => mode is Rail or (>= 100 and < 200);

    public static bool IsBus(int? mode) => mode is Bus or (>= 200 and < 300) or (>= 700 and < 800);

    /// <summary>What a row of trips.txt says of its own mode, if anything.</summary>
    public static int? OfTrip(InputRow row, FeedRoute? route)
    {
        if ((row.Text("trip_route_type") ?? row.Text("route_type")) is { } text && Numerals.Read(text) is { } mode)
        {
            return (int)mode;
        }

        var isNamedBus = route is { IsRail: true } && (IsBusLabel(row.Text("trip_short_name")) || IsBusText(row.Text("trip_headsign")));
        return isNamedBus ? Bus : null;
    }

    /// <summary>For a short name, a number or a track.</summary>
    public static bool IsBusLabel(string? label) => label is { Length: > 1 } && BusLabel().IsMatch(label);

    /// <summary>For a long name or a headsign, in which the word may be part of a place, as in Airport Bus Station.</summary>
    public static bool IsBusText(string? text) => text is not null && BusText().IsMatch(text);

    /// <summary>SNCF has a stop for each mode at a station, such as <c>StopPoint:OCETrain TER-87581009</c>. Null for other ids.</summary>
    public static string? InStopId(string id) => ModalStop().Match(id) is { Success: true } match ? match.Groups["mode"].Value : null;

    public static bool IsBusStop(string? modeInId, string? platform) => modeInId?.Split(' ')[0] == "Car" || IsBusLabel(platform);

    public static bool IsTrainStop(string id) => InStopId(id)?.Split(' ')[0] == "Train";

    [GeneratedRegex(@"(?<!\p{L})((auto|snel|stop)?bus|autocar|(?-i:EV))(?!\p{L})|" + Replacement, RegexOptions.IgnoreCase)]
    private static partial Regex BusLabel();

    [GeneratedRegex(@"^bus($|\d| \p{L}{0,3} ?\d)|\(bus\)|" + Replacement, RegexOptions.IgnoreCase)]
    private static partial Regex BusText();

    [GeneratedRegex(@"^StopPoint:OCE(?<mode>\p{L}[^-]*)-\d+$")]
    private static partial Regex ModalStop();
}
