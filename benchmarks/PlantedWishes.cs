using System.Globalization;

namespace Railtakt.Benchmarks;

/// <summary>
/// Adds clashes to a valid timetable. Each is one wish that the timetable misses, beside at most one that it meets, and the
/// two cannot both hold at fixed running times. Moving the missed wishes back gives that timetable again, at a known cost.
/// </summary>
internal sealed class PlantedWishes
{
    private const int Period = 3600;
    private const int Headway = 180;
    private const int Crossing = 60;

    // Per minute, from Table 5.2 of Polinder (2020).
    private const double FixedTimeWeight = 20;
    private const double SyncWeight = 30;
    private const double ConnectionWeight = 25;

    private readonly Random _random;
    private readonly List<Call[]> _trains;
    private readonly List<(Call From, Call To)> _legs;
    private readonly Dictionary<(string, string), string> _tracks;
    private readonly HashSet<string> _usedLines = [];
    private readonly List<string> _rows = ["wish,at,train,next,min,max"];

    public PlantedWishes(string network, int count, int seed)
    {
        var lines = Rows("trains").ToDictionary(row => row[0], row => row[1]);
        _random = new(seed);
        _trains = [.. Rows("timetable").GroupBy(row => row[0], row => new Call(row[0], lines[row[0]], row[1], Seconds(row[2]), Seconds(row[3]), row[4] == "yes"), (_, calls) => calls.ToArray())
            .Where(calls => calls.DistinctBy(call => call.Point).Count() == calls.Length)];
        _legs = [.. _trains.SelectMany(calls => calls.Zip(calls.Skip(1)))];
        _tracks = Rows("sections").SelectMany(row => new[] { ((row[0], row[1]), row[2]), ((row[1], row[0]), row[2]) }).ToDictionary();
        Func<int, IEnumerable<Plant>>[] kinds = [TooClose, TooQuick, Uneven, MutualConnections, HeadOn];
        for (var number = 0; number < count; number++)
        {
            var plant = kinds[number % kinds.Length](60 * _random.Next(1, 3)).Where(plant => !_usedLines.Overlaps(plant.Lines)).OrderBy(_ => _random.Next()).First();
            _usedLines.UnionWith(plant.Lines);
            _rows.AddRange(plant.Rows);
            UndoingCost += plant.Cost;
        }

        Folder = Directory.CreateDirectory($"{Bench.Scratch}/planted-{seed}").FullName;
        Array.ForEach(Directory.GetFiles(network), file => File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)), overwrite: true));
        File.WriteAllLines(Path.Combine(Folder, "wishes.csv"), _rows);

        IEnumerable<string[]> Rows(string table) => File.ReadLines($"{network}/{table}.csv").Skip(1).Select(line => line.Split(','));
    }

    public string Folder { get; }

    public double UndoingCost { get; }

    private static int Seconds(string time) => time.Length == 0 ? -1 : time.Split(':').Aggregate(0, (sum, part) => (60 * sum) + int.Parse(part, CultureInfo.InvariantCulture));

    private static int Within(int time) => ((time % Period) + Period) % Period;

    private static string Fixed(string wish, Call call, int time) => $"{wish},{call.Point},{call.Train},,{Within(time)}s,";

    private IEnumerable<Plant> TooClose(int miss) =>
        from track in _legs.Where(leg => _tracks[(leg.From.Point, leg.To.Point)] == "2").GroupBy(leg => (leg.From.Point, leg.To.Point), leg => leg.From)
        from first in track
        from second in track
        where Within(second.Departure - first.Departure) == Headway
        select new Plant([first.Line, second.Line], miss * FixedTimeWeight / 60, Fixed("departure", first, first.Departure), Fixed("departure", second, second.Departure - miss));

    // Over a few stops only, or the train could dawdle until the next period.
    private IEnumerable<Plant> TooQuick(int miss) =>
        from calls in _trains
        let end = calls.Where(call => call.Stops).Take(6).Last()
        select new Plant([end.Line], miss * FixedTimeWeight / 60, Fixed("departure", calls[0], calls[0].Departure), Fixed("arrival", end, end.Arrival - miss));

    private IEnumerable<Plant> Uneven(int miss) =>
        from siblings in _trains.Select(calls => calls[0]).GroupBy(call => (call.Line, call.Point))
        where siblings.Count() == 2
        select new Plant([siblings.Key.Line], miss * SyncWeight / 60,
            $"sync,{siblings.Key.Point},{siblings.First().Train},{siblings.Last().Train},{Within(siblings.Last().Departure - siblings.First().Departure) + miss}s,");

    // The two transfer times add up to the two stops, which cannot be shortened.
    private IEnumerable<Plant> MutualConnections(int miss) =>
        from station in _trains.SelectMany(calls => calls[1..^1]).Where(call => call.Stops).GroupBy(call => call.Point)
        from one in station
        from other in station
        let there = Within(other.Departure - one.Arrival)
        let back = Within(one.Departure - other.Arrival)
        where one.Line != other.Line && there + back < 900 && there >= 60 && back >= 60 + miss
        select new Plant([one.Line, other.Line], miss * ConnectionWeight / 60,
            $"connection,{one.Point},{one.Train},{other.Train},{there}s,", $"connection,{one.Point},{other.Train},{one.Train},{back - miss}s,");

    private IEnumerable<Plant> HeadOn(int miss) =>
        from leg in _legs
        where _tracks[(leg.From.Point, leg.To.Point)] == "1"
        from opposing in _legs
        where (opposing.From.Point, opposing.To.Point) == (leg.To.Point, leg.From.Point)
        let early = Within(opposing.From.Departure - leg.To.Arrival) - Crossing + miss
        where early <= miss + 30
        select new Plant([leg.From.Line, opposing.From.Line], early * FixedTimeWeight / 60, Fixed("departure", leg.From, leg.From.Departure), Fixed("departure", opposing.From, opposing.From.Departure - early));

    private sealed record Call(string Train, string Line, string Point, int Arrival, int Departure, bool Stops);

    private sealed record Plant(string[] Lines, double Cost, params string[] Rows);
}
