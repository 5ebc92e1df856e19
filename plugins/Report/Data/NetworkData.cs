using System.Numerics;
using System.Text.Json.Nodes;
using Railtakt.Core.Checking;
using Railtakt.Core.Tracks;

namespace Railtakt.Report.Data;

/// <summary>The network and its trains as the page's script reads them; see Web/types.d.ts. Points go by their number.</summary>
internal sealed class NetworkData(Comparison comparison)
{
    private readonly Plan _plan = comparison.Shown;
    private readonly Availability _open = new(comparison.Shown);
    private readonly Dictionary<PointId, int> _numbers = comparison.Shown.Infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public JsonObject Json(Plan input)
    {
        var trains = new TrainData(comparison, _numbers);
        var places = MapLayout.Of(_plan.Infrastructure);
        return new()
        {
            ["hasResult"] = comparison.HasResult,
            ["input"] = new JsonObject
            {
                ["possessions"] = List(input.Possessions.Where(IsOnMap), Possession),
                ["trains"] = List(input.Trains, train => train.Id.Value),
            },
            ["period"] = _plan.Takt.Seconds,
            ["days"] = _plan.Dates is { } dates ? DayData.Json(comparison, dates) : null,
            ["clearance"] = _plan.Norms.PlatformClearance.Seconds,
            ["points"] = Points(places),
            ["sections"] = Sections(places),
            ["possessions"] = List(_plan.Possessions, Possession),
            ["packed"] = trains.Json(),
            ["turnarounds"] = Turnarounds(),
            ["corridor"] = List(comparison.MostAffectedCorridor().Where(_numbers.ContainsKey), point => _numbers[point]),
        };
    }

    public JsonObject Heat(MapChart chart) => new()
    {
        ["sections"] = List(chart.Sections.Where(entry => entry.Value > 0 && _plan.Infrastructure.Find(entry.Section) is not null),
            entry => new JsonArray(_numbers[entry.Section.First], _numbers[entry.Section.Second], entry.Value)),
        ["points"] = List(chart.Points.Where(entry => entry.Value > 0 && _numbers.ContainsKey(entry.Point)), entry => new JsonArray(_numbers[entry.Point], entry.Value)),
    };

    private JsonArray Points(Vector2[] places)
    {
        var standing = comparison.HasResult ? _plan : comparison.Planned;
        var trains = standing.Trains.Index().ToDictionary(train => train.Item.Id, train => train.Index);
        var uses = PlatformUse.All(standing).ToLookup(use => use.Point);
        return List(_plan.Infrastructure.Points.Zip(places), entry => new JsonObject
        {
            ["id"] = entry.First.Id.Value,
            ["name"] = entry.First.Label,
            ["kind"] = entry.First.IsStation() ? null : entry.First.Columns[TrackColumns.Kind],
            ["x"] = Math.Round(entry.Second.X, 3),
            ["y"] = Math.Round(entry.Second.Y, 3),
            ["canTurn"] = entry.First.CanTurn,
            ["platforms"] = entry.First.Platforms,
            ["open"] = _open.Platforms(entry.First.Id),
            ["possessed"] = _open.IsPossessed(entry.First.Id),
            ["stays"] = Stays(uses[entry.First.Id], trains),
            ["tracks"] = _plan.TrackPlan is { Tracks: var tracks }
                ? List(uses[entry.First.Id], use => tracks.GetValueOrDefault((use.Begins.Train, use.Begins.Position)))
                : null,
        });
    }

    // Each train and time counts from the one before, which takes fewer digits.
    private string Stays(IEnumerable<PlatformUse> uses, Dictionary<TrainId, int> trains)
    {
        var numbers = new NumberText();
        var last = (Train: 0, Seconds: 0);
        foreach (var use in uses)
        {
            var from = _plan.Dates is null ? use.From.Within(_plan.Period) : use.From;
            numbers.Add(trains[use.Train] - last.Train, from.Seconds - last.Seconds, use.Length.Seconds);
            last = (trains[use.Train], from.Seconds);
        }

        return numbers.ToString();
    }

    private JsonArray Sections(Vector2[] places)
    {
        var traffic = SectionTraffic.Of(comparison);
        var courses = new CourseData(_plan.Infrastructure);
        return List(_plan.Infrastructure.Sections, section =>
        {
            var trains = traffic.GetValueOrDefault(section.Id) ?? new();
            var json = new JsonObject
            {
                ["a"] = _numbers[section.From],
                ["b"] = _numbers[section.To],
                ["km"] = section.LengthKm,
                ["seconds"] = trains.FastestSeconds ?? 180,
                ["tracks"] = section.Tracks,
                ["open"] = _open.Tracks(section.Id),
                ["slowed"] = _open.ExtraTime(section.Id).Seconds,
                ["planned"] = trains.Planned,
                ["lost"] = trains.Lost,
                ["rerouted"] = trains.Rerouted,
            };

            // A folder may have a column of this name for another purpose.
            var source = section.Columns.Find(TrackColumns.Source);
            if (source is Sources.Map or Sources.Shape or Sources.Stated or Sources.Guess)
            {
                json["source"] = source;
            }

            if (courses.Bends(section, places[_numbers[section.From]], places[_numbers[section.To]]) is { } bends)
            {
                json["bends"] = bends;
            }

            return json;
        });
    }

    private static ImmutableArray<PointId> PointsOf(Possession possession) => possession is SectionPossession line ? line.Way.Points : [((StationPossession)possession).Point];

    private bool IsOnMap(Possession possession) => PointsOf(possession).All(_numbers.ContainsKey);

    private JsonObject Possession(Possession possession) => new()
    {
        ["points"] = List(PointsOf(possession), point => _numbers[point]),
        ["open"] = possession is StationPossession station ? station.OpenPlatforms : ((SectionPossession)possession).OpenTracks,
        ["extraSeconds"] = (possession as SectionPossession)?.ExtraTime.Seconds ?? 0,
        ["times"] = possession.Stated is var (from, until, days, daily)
            ? new JsonObject { ["from"] = from, ["until"] = until, ["days"] = days, ["daily"] = daily }
            : null,
    };

    private JsonArray Turnarounds()
    {
        var trains = _plan.Trains.Index().ToDictionary(train => train.Item.Id);
        var turning = new TurningTrains(_plan, new(""), [], []);
        return List(_plan.Turnarounds, turnaround => new JsonObject
        {
            ["arriving"] = trains[turnaround.Arriving].Index,
            ["departing"] = trains[turnaround.Departing].Index,
            ["shunted"] = turnaround.Shunted,
            ["wait"] = Wait(trains[turnaround.Arriving].Item, trains[turnaround.Departing].Item).Seconds,
        });

        // On real days, a turnaround that is planned too short does not last until the next period.
        Duration Wait(Train arriving, Train departing) =>
            _plan.Dates is null ? turning.Wait(arriving, departing) : departing.Calls[0].Departure - arriving.Calls[^1].Arrival;
    }
}
