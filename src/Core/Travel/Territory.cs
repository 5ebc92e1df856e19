using System.Runtime.CompilerServices;
using Railtakt.Core.Tracks;

namespace Railtakt.Core.Travel;

/// <summary>The points whose passengers the works can reach, by number, and the roads that a bus takes along the sections.</summary>
internal sealed class Territory
{
    // Where nothing gives a section's length, a bus needs this many times as long as the quickest train.
    private const double SlowerThanTrains = 2.5;
    private const double UnknownSeconds = 600;

    public Territory(Plan plan, double busKmPerHour)
    {
        var tracks = plan.Infrastructure;
        var works = plan.Possessions
            .Select(work => work is StationPossession station ? station.Point : ((SectionPossession)work).Way.Points[0]);
        var open = new Queue<PointId>(plan.Possessions.IsEmpty ? tracks.Points.Select(point => point.Id) : works);

        // Neighbours get near numbers, so that few passes carry a bus's time across the network.
        while (open.TryDequeue(out var point))
        {
            foreach (var next in Numbers.TryAdd(point, Numbers.Count) ? tracks.Neighbours(point) : [])
            {
                open.Enqueue(next);
            }
        }

        Points = [.. Numbers.OrderBy(point => point.Value).Select(point => point.Key)];
        var quickest = new Lazy<Dictionary<SectionId, int>>(() => QuickestRuns(plan));
        Roads =
        [
            .. from section in tracks.Sections
               where Numbers.ContainsKey(section.From)
               let ends = (One: Numbers[section.From], Other: Numbers[section.To])
               orderby Math.Min(ends.One, ends.Other)
               select (section.Id, ends.One, ends.Other, (float)Math.Max(Seconds(section), 1)),
        ];
        var leaving = Roads.SelectMany(road => new[] { road, road with { One = road.Other, Other = road.One } })
            .ToLookup(road => road.One, road => (road.Other, road.Seconds));
        Neighbours = [.. Enumerable.Range(0, Points.Length).Select(point => leaving[point].ToArray())];

        double Seconds(Section section) => (section.LengthKm ?? Crow.Km(tracks[section.From], tracks[section.To])) is { } km
            ? 3600 * km / busKmPerHour
            : quickest.Value.TryGetValue(section.Id, out var seconds) ? SlowerThanTrains * seconds : UnknownSeconds;
    }

    public Dictionary<PointId, int> Numbers { get; } = [];

    public ImmutableArray<PointId> Points { get; }

    public (SectionId Section, int One, int Other, float Seconds)[] Roads { get; }

    /// <summary>By point, the roads from it.</summary>
    public (int Point, float Seconds)[][] Neighbours { get; }

    /// <summary>By point, along the roads; infinite where none leads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] SecondsFrom(int start)
    {
        var distances = new float[Neighbours.Length];
        Array.Fill(distances, float.PositiveInfinity);
        var open = new PriorityQueue<int, float>([(start, 0)]);
        while (open.TryDequeue(out var point, out var distance))
        {
            if (distance < distances[point])
            {
                distances[point] = distance;
                foreach (var (next, seconds) in Neighbours[point])
                {
                    open.Enqueue(next, distance + seconds);
                }
            }
        }

        return distances;
    }

    /// <summary>In seconds, of the sections that trains run over.</summary>
    public static Dictionary<SectionId, int> QuickestRuns(Plan plan) => plan.Trains
        .SelectMany(train => Enumerable.Range(0, train.Calls.Length - 1), (train, leg) => (Train: train, Leg: leg))
        .Select(run => (Id: run.Train.SectionAfter(run.Leg), Time: run.Train.RunAfter(run.Leg)))
        .AggregateBy(run => run.Id, int.MaxValue, (least, run) => Math.Min(least, run.Time.Seconds))
        .ToDictionary();
}
