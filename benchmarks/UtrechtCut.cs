using System.Globalization;

namespace Railtakt.Benchmarks;

/// <summary>
/// The stations of the Dutch model that are nearest to Utrecht by rail, with an invented layout for the nearest of those. A line has
/// a track for each direction and lane. Utrecht has a ladder of switches for each side and direction, over which any line reaches any platform.
/// </summary>
internal sealed class UtrechtCut
{
    private const string Centre = "Ut";
    private const int Stations = 46;
    private const int DetailedStations = 11;
    private const int Platforms = 14;
    private const double BlockKm = 0.55;

    private static readonly string[] Lanes = ["slow", "fast"];

    private readonly List<string[]> _sections = Table("sections");
    private readonly Dictionary<string, double> _distances = new() { [Centre] = 0 };
    private readonly SortedDictionary<string, string> _blocks = new(StringComparer.Ordinal);
    private readonly List<string> _routes = [];
    private readonly Dictionary<string, string[]> _points = Table("points").ToDictionary(row => row[0]);
    private readonly HashSet<string> _detailed;

    private UtrechtCut()
    {
        while (_distances.Count < Stations)
        {
            var (point, distance) = Legs().Where(leg => _distances.ContainsKey(leg.From) && !_distances.ContainsKey(leg.To)).Select(leg => (leg.To, _distances[leg.From] + leg.Km)).MinBy(entry => entry.Item2);
            _distances[point] = distance;
        }

        _detailed = [.. _distances.OrderBy(point => point.Value).Take(DetailedStations).Select(point => point.Key)];
        foreach (var (leg, lane) in Legs().Where(leg => _detailed.Contains(leg.From) || _detailed.Contains(leg.To)).SelectMany(leg => Lanes.Select(lane => (leg, lane))))
        {
            AddRoutes(leg, lane);
        }
    }

    public static string Write()
    {
        var (cut, folder) = (new UtrechtCut(), Directory.CreateDirectory($"{Bench.Scratch}/utrecht").FullName);
        var calls = Table("timetable").GroupBy(call => call[0]).SelectMany(train => train.SkipWhile(call => !cut.Has(call[1])).TakeWhile(call => cut.Has(call[1])).ToList() is { Count: > 1 } part ? part : []).ToList();
        Save("points", cut._points.Values.Where(point => cut.Has(point[0])).Select(point => cut.IsAtEdge(point[0]) ? [.. point[..4], "", .. point[5..]] : point));
        Save("sections", cut._sections.Where(section => cut.Has(section[0]) && cut.Has(section[1])));
        Save("trains", Table("trains").Where(train => calls.Exists(call => call[0] == train[0])));
        Save("timetable", calls);
        Save("demand", Table("demand").Where(pair => cut.Has(pair[0]) && cut.Has(pair[1])));
        File.WriteAllLines($"{folder}/blocks.csv", ["block,area,point,length_m,setup,release", .. cut._blocks.Select(block => $"{block.Key},Utrecht,{block.Value},20,15")]);
        File.WriteAllLines($"{folder}/block-routes.csv", ["from,to,lane,blocks", .. cut._routes]);
        return folder;

        void Save(string name, IEnumerable<string[]> rows) =>
            File.WriteAllLines($"{folder}/{name}.csv", [File.ReadLines($"{DesignSuites.Weekday}/{name}.csv").First(), .. rows.Select(row => string.Join(',', row))]);
    }

    private static List<string[]> Table(string name) => [.. File.ReadLines($"{DesignSuites.Weekday}/{name}.csv").Skip(1).Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private bool Has(string point) => _distances.ContainsKey(point);

    // Trains that are cut off there would seem to stand at its platforms.
    private bool IsAtEdge(string point) => Legs().Any(leg => leg.From == point && !Has(leg.To));

    private IEnumerable<Leg> Legs() => _sections.SelectMany(row => new Leg[] { new(row[0], row[1], Number(row[2]), Number(row[3])), new(row[1], row[0], Number(row[2]), Number(row[3])) });

    private string Block(string id, double metres, string point = "")
    {
        _blocks[id] = FormattableString.Invariant($"{point},{metres:0}");
        return id;
    }

    private void AddRoutes(Leg leg, string lane)
    {
        if (!Has(leg.From) || !Has(leg.To))
        {
            return;
        }

        var count = (int)Math.Ceiling(leg.Km / BlockKm);
        var line = Enumerable.Range(1, count).Select(number => Block($"{leg.From}-{leg.To}{(leg.Tracks >= 4 ? $" {lane}" : "")} {number}", 1000 * leg.Km / count)).ToList();
        _routes.AddRange(
            from start in Ends(leg.From, leg.To, lane, isArriving: false)
            from end in Ends(leg.To, leg.From, lane, isArriving: true)
            select $"{leg.From},{leg.To},{lane},{string.Join(" > ", [.. start, .. line, .. end.Reverse()])}");
    }

    // Each from a track out to the open line.
    private IEnumerable<IEnumerable<string>> Ends(string point, string neighbour, string lane, bool isArriving)
    {
        if (point != Centre)
        {
            var tracks = Math.Max((int)Number(_points[point][4]), (int)Legs().Where(leg => leg.From == point).Max(leg => leg.Tracks));
            return _detailed.Contains(point) ? Enumerable.Range(1, tracks).Select(track => new[] { Block($"{point} {track}", 400, point) }) : [[]];
        }

        var side = Number(_points[neighbour][2]) > Number(_points[point][2]) ? "north" : "south";
        var lines = Legs().Where(leg => leg.From == point && Number(_points[leg.To][2]) > Number(_points[point][2]) == (side == "north")).OrderBy(leg => Number(_points[leg.To][3])).Select(leg => leg.To).ToList();
        var joins = (int)(Platforms / 2 * ((2 * lines.IndexOf(neighbour)) + Array.IndexOf(Lanes, lane) + 0.5) / (2 * lines.Count));
        return
            from track in Enumerable.Range(0, Platforms)
            let rungs = Enumerable.Range(0, Math.Abs(joins - (track / 2)) + 1).Select(step => (track / 2) + (step * Math.Sign(joins - (track / 2))))
            select rungs.Select(rung => Block($"{point} {side} {(isArriving ? "in" : "out")} {rung + 1}", 60)).Prepend(Block($"{point} {track + 1}", 400, point));
    }

    private sealed record Leg(string From, string To, double Tracks, double Km);
}
