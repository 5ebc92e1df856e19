using System.Numerics;
using Railtakt.Core.Tracks;

namespace Railtakt.Formats.Tracks;

/// <summary>
/// Finds a way for a run that the sections so far lead along only in part. Where lines skip different stops, or an express leaves a
/// line between two halts, no train shows the section between two neighbours.
/// </summary>
internal sealed class Bridging
{
    private const double MostDetour = 1.12;
    private const double MostBridgedShare = 0.65;
    private const double Penalty = 1.4;
    private const double PenaltyPerBridge = 0.02;
    private const int MostStations = 300;

    // A bridge leaves a station in nearly the direction in which some of its own trains do. Else that is on a branch.
    private const float LeastAligned = 0.92f;

    private readonly Railway _railway;
    private readonly ILookup<int, int> _nextStops;
    private readonly List<Vector2> _places;

    public Bridging(Railway railway, List<Run> runs)
    {
        _railway = railway;
        _nextStops = runs.SelectMany(run => new[] { (run.From, run.To), (From: run.To, To: run.From) })
            .ToLookup(run => run.From, run => run.To);
        var plane = new Plane(railway.Points);
        _places = railway.Points.ConvertAll(point => plane.Of(point) ?? default);
    }

    public List<int>? Find(int start, int end)
    {
        var straight = Length(start, end);
        var between = _nextStops.Select(station => station.Key)
            .Where(station => Length(start, station) + Length(station, end) <= MostDetour * straight)
            .OrderBy(station => Length(start, station) + Length(station, end))
            .Take(MostStations)
            .ToList();
        var way = ShortestPath.Find(start, end, Links);
        var bridged = way?.Zip(way.Skip(1), (one, next) => _railway.Find(one, next) is null ? Length(one, next) : 0).Sum();
        return way?.Zip(way.Skip(1), Length).Sum() <= MostDetour * straight && bridged <= MostBridgedShare * straight ? way : null;

        // The search runs from the end.
        IEnumerable<(int, double)> Links(int point) =>
            from next in between
            let isSection = _railway.Find(point, next) is not null
            let isOnward = Length(next, start) < Length(point, start) && Length(next, end) > Length(point, end)
            where isSection || (isOnward && MayLeave(point, next) && MayLeave(next, point))
            select (next, isSection ? Length(point, next) : (Penalty * Length(point, next)) + (PenaltyPerBridge * straight));

        bool MayLeave(int station, int towards) => station == start || station == end
            || _nextStops[station].Any(next => Vector2.Dot(Heading(station, next), Heading(station, towards)) >= LeastAligned);
    }

    private double Length(int one, int other) => Vector2.Distance(_places[one], _places[other]);

    private Vector2 Heading(int from, int to) => Polyline.Unit(_places[to] - _places[from]);
}
