using System.Text.Json.Nodes;
using static Railtakt.Report.Data.NetworkData;

namespace Railtakt.Report.Data;

/// <summary>
/// The trains as the PackedTrains of Web/types.d.ts. Those of a day are mostly alike but for their start, and most run as planned,
/// so each profile of running and dwell times is written once, and a train that is unchanged is just the number of its plan.
/// </summary>
internal sealed class TrainData(Comparison comparison, Dictionary<PointId, int> points)
{
    private readonly OrderedDictionary<string, int> _profiles = [];

    public JsonObject Json()
    {
        var planned = comparison.Planned.Trains.Select(Planned).ToList();
        var numbers = planned.Index().ToDictionary(row => row.Item, row => row.Index);
        var running = comparison.Shown.Trains.Select(Running).ToList();
        return new()
        {
            ["planned"] = List(planned, Json),
            ["trains"] = List(running, row => numbers.TryGetValue(row, out var number) ? number : Json(row)),
            ["profiles"] = List(_profiles.Keys, profile => profile),
        };
    }

    private Row Planned(Train train) =>
        RowOf(train, position => position < train.Calls.Length - 1 && comparison.IsLost(train, position) ? 1 : 0);

    private Row Running(Train train) => RowOf(train, position => comparison.Delay(train, position)) with
    {
        IsRerouted = train.Original is not null && comparison.IsOffPlan(train),
    };

    private Row RowOf(Train train, Func<int, int> mark)
    {
        var numbers = new NumberText();
        var time = train.Calls[0].Arrival;
        for (var position = 0; position < train.Calls.Length; position++)
        {
            var call = train.Calls[position];
            numbers.Add(points.GetValueOrDefault(call.Point, -1), (call.Arrival - time).Seconds, call.Dwell.Seconds, mark(position));
            numbers.Add(call.IsPublic ? 1 : 0);
            time = call.Departure;
        }

        var profile = numbers.ToString();
        _profiles.TryAdd(profile, _profiles.Count);
        return new(train.Id, train.Original ?? train.Id, train.Type, _profiles[profile], train.Calls[0].Arrival, train.Calls.Length);
    }

    private JsonObject Json(Row row)
    {
        var json = new JsonObject { ["id"] = row.Id.Value, ["type"] = row.Type, ["profile"] = row.Profile, ["start"] = row.Start.Seconds };
        if (row.Original != row.Id)
        {
            json["original"] = row.Original.Value;
        }

        if (row.IsRerouted)
        {
            json["rerouted"] = true;
        }

        if (comparison.Shown.TrackPlan is { } tracks)
        {
            json["windows"] = List(Enumerable.Range(0, row.CallCount), position => new JsonArray(
                tracks.Windows.GetValueOrDefault(new(row.Id, position, IsArrival: true)).Seconds,
                tracks.Windows.GetValueOrDefault(new(row.Id, position, IsArrival: false)).Seconds));
        }

        return json;
    }

    private sealed record Row(TrainId Id, TrainId Original, string Type, int Profile, Instant Start, int CallCount)
    {
        public bool IsRerouted { get; init; }
    }
}
