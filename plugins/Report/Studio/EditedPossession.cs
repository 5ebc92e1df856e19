using System.Text.Json.Nodes;

namespace Railtakt.Report.Studio;

/// <summary>One point for a station, more for a line.</summary>
internal sealed record EditedPossession(IReadOnlyList<int> Points, int? Open, int ExtraSeconds, StatedTimes? Times = null)
{
    public static EditedPossession Of(Possession work, Plan plan) => work switch
    {
        StationPossession station => new([PointNumbers.Of(station.Point, plan)], station.OpenPlatforms, 0, work.Stated),
        SectionPossession line =>
            new([.. line.Way.Points.Select(point => PointNumbers.Of(point, plan))], line.OpenTracks, line.ExtraTime.Seconds, work.Stated),
        _ => throw new ArgumentException("A possession is at a station or on a line.", nameof(work)),
    };

    public JsonObject Describe(Plan plan)
    {
        var names = Points.Select(point => JsonValue.Create(PointNumbers.Name(point, plan))).ToList();
        var extraTime = ExtraSeconds == 0 ? null : $"{new Duration(ExtraSeconds)}";
        Dictionary<string, JsonNode?> keys = names is [var station]
            ? new() { ["at"] = station, ["open_platforms"] = Open }
            : new() { ["between"] = new JsonArray([.. names]), ["open_tracks"] = Open, ["extra_time"] = extraTime };
        return new(keys.Where(key => key.Value is not null).Concat(EditedTimes.Keys(Times)));
    }
}
