using System.Globalization;

namespace Railtakt.Formats.Maps;

/// <summary>Reads OpenStreetMap's tags for railways.</summary>
internal static class Tagging
{
    public const string Key = "railway";

    private const double KmPerMile = 1.609;
    private const int TopSpeed = 500;
    private const int MostTracks = 20;

    private static readonly string[] OutOfUse = ["disused", "abandoned", "razed"];
    private static readonly string[] OtherModes = ["tram", "subway", "light_rail", "monorail"];

    /// <summary>Null for all but the tracks and platforms that trains can use.</summary>
    public static WayTags? OfWay(Func<string, string?> tag)
    {
        var kind = tag(Key);
        if (kind is null || OutOfUse.Any(state => tag(state) == "yes"))
        {
            return null;
        }

        if (kind == "platform")
        {
            var isForOthers = tag("train") == "no" || (tag("train") is null && OtherModes.Any(mode => tag(mode) == "yes"));
            return isForOthers ? null : new(Use.Platform);
        }

        // Light rail is a tramway, but for the suburban railways with a third rail, which feeds list as trains.
        var isRailway = kind is "rail" or "narrow_gauge" || (kind == "light_rail" && tag("electrified") == "rail");
        return !isRailway ? null : new(UseOf(tag("service"), tag("usage")))
        {
            Speed = Speed(tag("maxspeed") ?? tag("maxspeed:forward")),
            Tracks = byte.TryParse(tag("tracks"), out var tracks) && tracks is > 1 and <= MostTracks ? tracks : (byte)1,
            IsHighSpeed = tag("highspeed") == "yes",
            IsForFreight = tag("railway:traffic_mode") == "freight" || tag("usage") == "freight",
            IsNarrow = kind != "rail",
        };
    }

    public static Mark OfNode(Func<string, string?> tag) => tag(Key) switch
    {
        "railway_crossing" => Mark.Diamond,
        "stop" => Mark.Stop,
        _ => tag("public_transport") == "stop_position" ? Mark.Stop : Mark.None,
    };

    private static Use UseOf(string? service, string? usage) => (service, usage) switch
    {
        ("spur", _) or (_, "industrial" or "military" or "test") => Use.Private,
        ("yard", _) => Use.Yard,
        ("siding", _) => Use.Siding,
        ("crossover", _) => Use.Crossover,
        _ => Use.Running,
    };

    // Such as "160", "125 mph" or "100;120".
    private static short Speed(string? text)
    {
        var speeds =
            from part in (text ?? "").Split(';', StringSplitOptions.TrimEntries)
            let digits = string.Concat(part.TakeWhile(char.IsAsciiDigit))
            where digits.Length is > 0 and < 4
            select int.Parse(digits, CultureInfo.InvariantCulture) * (part.EndsWith("mph", StringComparison.Ordinal) ? KmPerMile : 1);
        return (short)Math.Min(speeds.DefaultIfEmpty().Max(), TopSpeed);
    }
}
