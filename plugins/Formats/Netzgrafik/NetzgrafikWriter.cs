using System.Text.Encodings.Web;
using System.Text.Json;
using Railtakt.Core.Input;
using static Railtakt.Formats.Netzgrafik.Drawable;

namespace Railtakt.Formats.Netzgrafik;

/// <summary>Writes the editor's JSON. Lines are straight and ports in no particular order, since the editor lays both out itself.</summary>
internal sealed class NetzgrafikWriter
{
    private const int UsualPlatforms = 5;
    private const int Grid = 32;
    private const double PixelsPerDegree = 12_000;

    private static readonly string[] StopKinds = ["IPV", "A", "B", "C", "D", "Uncategorized"];
    private static readonly string[] Colours = ["IC", "IR", "RE", "S", "EC", "GEX"];
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Plan _plan;
    private readonly Drawable _drawable;
    private readonly List<Trainruns> _runs;
    private readonly List<string> _types;
    private readonly Dictionary<PointId, Drawn> _nodes;
    private readonly List<object> _sections = [];

    public NetzgrafikWriter(Plan plan)
    {
        (_plan, _types) = (plan, [.. plan.Trains.Select(train => train.Type).Distinct()]);
        _nodes = plan.Infrastructure.Points.Index().ToDictionary(point => point.Item.Id, point => new Drawn(point.Index, Place(point.Item, point.Index)));
        _drawable = new(point => _nodes[point].Place);
        _runs = [.. Trainruns.Of(_drawable.InPieces(plan)).SelectMany(_drawable.InItsHours)];
        foreach (var (number, run) in _runs.Index())
        {
            AddSections(run, number + 1);
        }
    }

    public IReadOnlyList<string> Write(string path)
    {
        var document = new
        {
            nodes = _plan.Infrastructure.Points.Select(Node),
            trainrunSections = _sections,
            trainruns = _runs.Select(Trainrun),
            resources = _plan.Infrastructure.Points.Select(point => new { id = _nodes[point.Id].Id, capacity = point.Platforms ?? UsualPlatforms }),
            metadata = new
            {
                trainrunCategories = _types.Select(Category),
                trainrunFrequencies = Trainruns.Frequencies.Select(minutes => (minutes, offset: 0)).Append((minutes: 120, offset: 60)).Select((interval, id) =>
                    new { id, order = 0, frequency = interval.minutes, interval.offset, name = $"every {interval.minutes} minutes", shortName = $"{interval.minutes}{(interval.offset > 0 ? "+" : "")}", linePatternRef = $"{interval.minutes}" }),
                trainrunTimeCategories = new[] { new { id = 0, order = 0, name = "always", shortName = "7/24", dayTimeInterval = Array.Empty<int>(), weekday = Enumerable.Range(1, 7), linePatternRef = "7/24" } },
                netzgrafikColors = Array.Empty<int>(),
                analyticsSettings = new { originDestinationSettings = new { connectionPenalty = 5 } },
            },
            freeFloatingTexts = Array.Empty<int>(),
            labels = Array.Empty<int>(),
            labelGroups = Array.Empty<int>(),
            filterData = new { filterSettings = Array.Empty<int>() },
        };
        File.WriteAllText(path, JsonSerializer.Serialize(document, Readable) + "\n");
        return Losses.Of(
            _plan with { Norms = _plan.Norms with { Headway = new Norms().Headway, MinTurnaround = new Norms().MinTurnaround } },
            Part.Platforms | Part.Freight,
            Notes());
    }

    private static object Lock(double time, double consecutiveTime) => new { time, consecutiveTime, @lock = false };

    private static object Lock(Instant time) => Lock(MinuteOf(time), Minutes(time - default(Instant)));

    private static string ShortName(string type) => type.Equals(Train.FreightType, StringComparison.OrdinalIgnoreCase) ? "G" : type;

    private IEnumerable<string> Notes()
    {
        yield return $"{_plan.Trains.Length} trains became {_runs.Count} trainruns, named after their lines.";
        if (_drawable.Cut > 0)
        {
            yield return $"{_drawable.Cut} trains are drawn in pieces, since they stop for an hour, or end where they began.";
        }

        if (_plan.Infrastructure.Points.Any(point => point.Platforms is null))
        {
            yield return $"Unlimited platforms became {UsualPlatforms}.";
        }
    }

    private (int X, int Y) Place(Point point, int index)
    {
        var (first, side) = (_plan.Infrastructure.Points.FirstOrDefault(other => other.Latitude is not null) ?? point, (int)Math.Sqrt(_plan.Infrastructure.Points.Length) + 1);
        var (x, y) = (Scalars.Number(point.Columns.Find("drawing_x") ?? "") ?? ((point.Longitude - first.Longitude) * Math.Cos(double.DegreesToRadians(first.Latitude ?? 0)) * PixelsPerDegree),
            Scalars.Number(point.Columns.Find("drawing_y") ?? "") ?? ((first.Latitude - point.Latitude) * PixelsPerDegree));
        return (Grid * (int)Math.Round(Math.Clamp((x / Grid) ?? (16 * (index % side)), -1e6, 1e6)), Grid * (int)Math.Round(Math.Clamp((y / Grid) ?? (16 * (index / side)), -1e6, 1e6)));
    }

    private object Node(Point point) => new
    {
        id = _nodes[point.Id].Id,
        betriebspunktName = point.Id.Value,
        fullName = point.Label,
        positionX = _nodes[point.Id].Place.X,
        positionY = _nodes[point.Id].Place.Y,
        ports = _nodes[point.Id].Ports,
        transitions = _nodes[point.Id].Transitions,
        connections = Array.Empty<int>(),
        resourceId = _nodes[point.Id].Id,
        perronkanten = point.Platforms ?? UsualPlatforms,
        connectionTime = 3,
        trainrunCategoryHaltezeiten = StopKinds.ToDictionary(kind => $"Haltezeit{kind}", _ => new { haltezeit = 1, no_halt = false }),
        symmetryAxis = 0,
        warnings = Array.Empty<int>(),
        labelIds = Array.Empty<int>(),
    };

    private object Category(string type, int id) => new
    {
        id,
        order = id,
        name = type,
        shortName = ShortName(type),
        fachCategory = "HaltezeitA",
        colorRef = ShortName(type) == "G" ? "G" : Colours.Contains(type) ? type : Colours[id % Colours.Length],
        minimalTurnaroundTime = Minutes(_plan.Norms.MinTurnaround),
        nodeHeadwayStop = Minutes(_plan.Norms.PlatformClearance),
        nodeHeadwayNonStop = Minutes(_plan.Norms.PlatformClearance),
        sectionHeadway = Minutes(_plan.Norms.Headway),
    };

    private object Trainrun(Trainruns run, int index) => new
    {
        id = index + 1,
        name = run.There.Line.StartsWith(ShortName(run.There.Type), StringComparison.Ordinal) ? run.There.Line[ShortName(run.There.Type).Length..] : run.There.Line,
        categoryId = _types.IndexOf(run.There.Type),
        frequencyId = Trainruns.Frequencies.IndexOf(run.Minutes) + (run.Offset > 0 ? 1 : 0),
        trainrunTimeCategoryId = 0,
        labelIds = Array.Empty<int>(),
        direction = run.Back is null ? "one_way" : "round_trip",
    };

    private void AddSections(Trainruns run, int trainrunId)
    {
        var (there, back) = (run.There.Calls, WayBack(run));
        for (var at = 0; at < there.Length - 1; at++)
        {
            var (id, source, target) = (_sections.Count + 1, _nodes[there[at].Point], _nodes[there[at + 1].Point]);
            source.Transitions.AddRange(at == 0 ? [] : [new { id, port1Id = (2 * id) - 1, port2Id = 2 * id, isNonStopTransit = !there[at].Stops }]);
            source.AddPort(2 * id, id, target);
            target.AddPort((2 * id) + 1, id, source);
            var (forward, backward) = (Minutes(run.There.RunAfter(at)), Minutes(back[at].Arrival - back[at + 1].Departure));
            _sections.Add(new
            {
                id,
                sourceNodeId = source.Id,
                sourcePortId = 2 * id,
                targetNodeId = target.Id,
                targetPortId = (2 * id) + 1,
                sourceSymmetry = (there[at].Departure.Seconds + back[at].Arrival.Seconds) % 3600 == 0,
                targetSymmetry = (there[at + 1].Arrival.Seconds + back[at + 1].Departure.Seconds) % 3600 == 0,
                sourceDeparture = Lock(there[at].Departure),
                targetArrival = Lock(there[at + 1].Arrival),
                targetDeparture = Lock(back[at + 1].Departure),
                sourceArrival = Lock(back[at].Arrival),
                travelTime = Lock(forward, forward),
                backwardTravelTime = Lock(backward, backward),
                numberOfStops = 0,
                trainrunId,
                resourceId = 0,
                specificTrainrunSectionFrequencyId = 0,
                path = new { path = new[] { source.Json, source.Json, target.Json, target.Json }, textPositions = Enumerable.Range(0, 8).ToDictionary(text => $"{text}", _ => source.Json) },
                warnings = Array.Empty<int>(),
            });
        }
    }

    private sealed record Drawn(int Id, (int X, int Y) Place)
    {
        public List<object> Ports { get; } = [];

        public List<object> Transitions { get; } = [];

        public object Json => new { x = Place.X, y = Place.Y };

        // The sides are top, bottom, left and right, from 0.
        public void AddPort(int id, int trainrunSectionId, Drawn towards)
        {
            var (east, south) = (towards.Place.X - Place.X, towards.Place.Y - Place.Y);
            Ports.Add(new { id, trainrunSectionId, positionIndex = Ports.Count, positionAlignment = Math.Abs(east) > Math.Abs(south) ? east < 0 ? 2 : 3 : south < 0 ? 0 : 1 });
        }
    }
}
