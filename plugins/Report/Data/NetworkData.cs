using System.Text.Json.Nodes;
using Railtakt.Core.Checking;

namespace Railtakt.Report.Data;

/// <summary>The network and its trains as the page's script reads them; see Web/types.d.ts. Points go by their number.</summary>
internal sealed class NetworkData(Comparison comparison)
{
    private readonly Plan _plan = comparison.Shown;
    private readonly Availability _open = new(comparison.Shown);
    private readonly Dictionary<PointId, int> _numbers = comparison.Shown.Infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public JsonObject Json(Plan input) => new()
    {
        ["hasResult"] = comparison.HasResult,
        ["input"] = new JsonObject
        {
            ["possessions"] = List(input.Possessions.Where(IsOnMap), Possession),
            ["trains"] = List(input.Trains, train => train.Id.Value),
        },
        ["period"] = _plan.Period.Seconds,
        ["clearance"] = _plan.Norms.PlatformClearance.Seconds,
        ["points"] = Points(),
        ["sections"] = Sections(),
        ["possessions"] = List(_plan.Possessions, Possession),
        ["planned"] = List(comparison.Planned.Trains, train => Train(train, position => position < train.Calls.Length - 1 && comparison.IsLost(train, position) ? 1 : 0)),
        ["trains"] = List(_plan.Trains, train => Train(train, position => comparison.Delay(train, position))),
        ["turnarounds"] = Turnarounds(),
        ["corridor"] = List(comparison.MostAffectedCorridor().Where(_numbers.ContainsKey), point => _numbers[point]),
    };

    public JsonObject Heat(MapChart chart) => new()
    {
        ["sections"] = List(chart.Sections.Where(entry => entry.Value > 0 && _plan.Infrastructure.Find(entry.Section) is not null),
            entry => new JsonArray(_numbers[entry.Section.First], _numbers[entry.Section.Second], entry.Value)),
        ["points"] = List(chart.Points.Where(entry => entry.Value > 0 && _numbers.ContainsKey(entry.Point)), entry => new JsonArray(_numbers[entry.Point], entry.Value)),
    };

    private JsonArray Points()
    {
        var uses = PlatformUse.All(comparison.HasResult ? _plan : comparison.Planned).ToLookup(use => use.Point);
        return List(_plan.Infrastructure.Points.Zip(MapLayout.Of(_plan.Infrastructure)), entry => new JsonObject
        {
            ["id"] = entry.First.Id.Value,
            ["name"] = entry.First.Label,
            ["x"] = Math.Round(entry.Second.X, 3),
            ["y"] = Math.Round(entry.Second.Y, 3),
            ["platforms"] = entry.First.Platforms,
            ["open"] = _open.Platforms(entry.First.Id),
            ["possessed"] = _open.IsPossessed(entry.First.Id),
            ["uses"] = List(uses[entry.First.Id], use => new JsonArray(use.Train.Value, use.From.Within(_plan.Period).Seconds, use.Length.Seconds,
                _plan.TrackPlan?.Tracks.GetValueOrDefault((use.Begins.Train, use.Begins.Position)))),
        });
    }

    private JsonArray Sections()
    {
        var planned = Legs(comparison.Planned).ToLookup(leg => leg.Train.SectionAfter(leg.Position));
        var running = Legs(_plan).ToLookup(leg => leg.Train.SectionAfter(leg.Position));
        return List(_plan.Infrastructure.Sections, section => new JsonObject
        {
            ["a"] = _numbers[section.From],
            ["b"] = _numbers[section.To],
            ["km"] = section.LengthKm,
            ["seconds"] = planned[section.Id].Select(leg => leg.Train.RunAfter(leg.Position).Seconds).DefaultIfEmpty(180).Min(),
            ["tracks"] = section.Tracks,
            ["open"] = _open.Tracks(section.Id),
            ["slowed"] = _open.ExtraTime(section.Id).Seconds,
            ["planned"] = planned[section.Id].Count(),
            ["lost"] = planned[section.Id].Count(leg => comparison.IsLost(leg.Train, leg.Position)),
            ["rerouted"] = running[section.Id].Count(leg => leg.Train.IsFreight && comparison.IsOffPlan(leg.Train)),
        });

        static IEnumerable<(Train Train, int Position)> Legs(Plan plan) => plan.Trains.SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1).Select(position => (train, position)));
    }

    private static ImmutableArray<PointId> PointsOf(Possession possession) => possession is SectionPossession line ? line.Way.Points : [((StationPossession)possession).Point];

    private bool IsOnMap(Possession possession) => PointsOf(possession).All(_numbers.ContainsKey);

    private JsonObject Possession(Possession possession) => new()
    {
        ["points"] = List(PointsOf(possession), point => _numbers[point]),
        ["open"] = possession is StationPossession station ? station.OpenPlatforms : ((SectionPossession)possession).OpenTracks,
        ["extraSeconds"] = (possession as SectionPossession)?.ExtraTime.Seconds ?? 0,
    };

    private JsonObject Train(Train train, Func<int, int> mark) => new()
    {
        ["id"] = train.Id.Value,
        ["original"] = (train.Original ?? train.Id).Value,
        ["type"] = train.Type,
        ["rerouted"] = train.IsFreight && train.Original is not null && _plan.Trains.Contains(train) && comparison.IsOffPlan(train),
        ["calls"] = List(train.Calls.Index(), call => new JsonArray(_numbers.GetValueOrDefault(call.Item.Point, -1), call.Item.Arrival.Seconds, call.Item.Departure.Seconds, mark(call.Index))),
        ["windows"] = _plan.TrackPlan is { } tracks
            ? List(train.Calls.Index(), call => new JsonArray(Window(tracks, new(train.Id, call.Index, IsArrival: true)), Window(tracks, new(train.Id, call.Index, IsArrival: false))))
            : null,
    };

    private static int Window(TrackPlan tracks, CallEvent at) => tracks.Windows.GetValueOrDefault(at).Seconds;

    private JsonArray Turnarounds()
    {
        var trains = _plan.Trains.Index().ToDictionary(train => train.Item.Id);
        return List(_plan.Turnarounds, turnaround => new JsonObject
        {
            ["arriving"] = trains[turnaround.Arriving].Index,
            ["departing"] = trains[turnaround.Departing].Index,
            ["shunted"] = turnaround.Shunted,
            ["wait"] = new TurningTrains(_plan, new(""), [], []).Wait(trains[turnaround.Arriving].Item, trains[turnaround.Departing].Item).Seconds,
        });
    }
}
