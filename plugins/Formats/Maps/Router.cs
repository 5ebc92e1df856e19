using System.Numerics;
using Railtakt.Formats.Tracks;

namespace Railtakt.Formats.Maps;

/// <summary>Finds a run's way over a map: the quickest for a train of its pace, and one that its running time allows.</summary>
internal sealed class Router(TrackGraph graph, Berths berths, IReadOnlyList<Vector2?> stations)
{
    // Speeds are in metres per second.
    private const float KmPerHour = 1 / 3.6f;
    private const float TopSpeed = 350 * KmPerHour;
    private const float LeastPace = 60 * KmPerHour;
    private const float FastPace = 170 * KmPerHour;
    private const float RoundaboutSpeed = 120 * KmPerHour;

    // A train's top speed, over its mean as the crow flies.
    private const float PaceOverMean = 1.5f;

    // A way is roundabout from this share of the straight line, and a little more.
    private const float Roundabout = 1.6f;
    private const float RoundaboutMetres = 1500;

    // Times in whole minutes may make a run look quicker, and so may a speed that is tagged too low.
    private const float RoundingSeconds = 60;
    private const float SpeedTolerance = 1.15f;
    private const float ReversalSeconds = 240;
    private const float MetresPerMetreAside = 4;
    private const int Start = -1;

    /// <summary>One trace, or more if the train must change direction at stations on the way; null if there is no such way.</summary>
    public List<Trace>? Find(int from, int to, int seconds)
    {
        if (berths.Of(from).Count == 0 || berths.Of(to).Count == 0 || (stations[from], stations[to]) is not ({ } start, { } end))
        {
            return null;
        }

        var allowed = seconds + RoundingSeconds;
        var straight = Vector2.Distance(start, end);
        var pace = Math.Clamp(PaceOverMean * straight / Math.Max(seconds, RoundingSeconds), LeastPace, TopSpeed);
        var longest = Math.Max((Roundabout * straight) + RoundaboutMetres, RoundaboutSpeed * allowed);

        // A train that changes direction usually has a stop for it, so that comes last.
        var found = Possible(mayReverse: false) ?? Possible(mayReverse: true);
        return found is null ? null : Traces(from, to, found);

        List<Stretch>? Possible(bool mayReverse) => new[] { pace, TopSpeed }.Distinct()
            .Select(speed => Quickest(from, to, speed, longest, mayReverse))
            .FirstOrDefault(way => way is null || way.Sum(LeastSeconds) <= SpeedTolerance * allowed);
    }

    private static float Reluctance(WayTags tags, float pace)
    {
        var byUse = tags.Use switch { Use.Running => 1, Use.Crossover or Use.Siding => 1.2f, _ => 3 };
        return byUse * (tags.IsForFreight ? 1.3f : 1) * (tags.IsHighSpeed && pace < FastPace ? 1.15f : 1);
    }

    private static float Speed(WayTags tags) => tags.Speed > 0 ? tags.Speed * KmPerHour : TopSpeed;

    private float LeastSeconds(Stretch stretch) => stretch.Length / Speed(graph.Tracks[stretch.Track].Tags);

    // A* over moves, each reached at its end.
    private List<Stretch>? Quickest(int from, int to, float pace, float longest, bool mayReverse)
    {
        var targets = berths.Of(to).ToDictionary(berth => berth.Spot.Track);
        var goal = stations[to].GetValueOrDefault();
        var settled = new Dictionary<int, Step>();
        var open = new PriorityQueue<Step, float>();
        foreach (var (spot, beyond) in berths.Of(from))
        {
            Enter(2 * spot.Track, spot.Metres, Start, Aside(beyond), 0);
            Enter((2 * spot.Track) + 1, spot.Metres, Start, Aside(beyond), 0);
        }

        while (open.TryDequeue(out var step, out _))
        {
            if (step.IsLast)
            {
                return Trail(step, settled);
            }

            if (!settled.TryAdd(step.Move, step))
            {
                continue;
            }

            foreach (var next in graph.Onward(step.Move))
            {
                Enter(next, next % 2 == 0 ? 0 : graph.Tracks[next / 2].Line.Length, step.Move, step.Seconds, step.Metres);
            }

            if (mayReverse && berths.On(step.Move / 2) is var (station, _) && station != from && station != to)
            {
                Enter(step.Move ^ 1, step.Stretch.To, step.Move, step.Seconds + ReversalSeconds, step.Metres);
            }
        }

        return null;

        float Aside(float metres) => MetresPerMetreAside * metres / pace;

        void Enter(int move, float at, int before, float seconds, float metres)
        {
            var track = graph.Tracks[move / 2];
            var perMetre = Reluctance(track.Tags, pace) / Math.Min(Speed(track.Tags), pace);
            if (targets.TryGetValue(move / 2, out var target) && (move % 2 == 0 ? target.Spot.Metres >= at : target.Spot.Metres <= at))
            {
                var last = Over(new(move / 2, at, target.Spot.Metres)) with { IsLast = true };
                open.Enqueue(last, last.Seconds + Aside(target.Beyond));
            }

            var step = Over(new(move / 2, at, move % 2 == 0 ? track.Line.Length : 0));
            var left = Math.Max(Vector2.Distance(graph.EndPlace(move), goal) - Berths.FarthestMetres, 0);
            if (!settled.ContainsKey(move) && step.Metres + left <= longest)
            {
                open.Enqueue(step, step.Seconds + (left / pace));
            }

            Step Over(Stretch stretch) => new(move, before, stretch, seconds + (stretch.Length * perMetre), metres + stretch.Length);
        }
    }

    private static List<Stretch> Trail(Step last, Dictionary<int, Step> settled)
    {
        List<Step> steps = [last];
        while (steps[^1].Before != Start)
        {
            steps.Add(settled[steps[^1].Before]);
        }

        steps.Reverse();
        return steps.ConvertAll(step => step.Stretch with { Reverses = step.Before == (step.Move ^ 1) });
    }

    private List<Trace> Traces(int from, int to, List<Stretch> way)
    {
        List<Trace> traces = [];
        var first = 0;
        for (var index = 1; index < way.Count; index++)
        {
            if (way[index].Reverses && berths.On(way[index].Track) is var (station, spot) && station != from)
            {
                way[index - 1] = way[index - 1] with { To = spot.Metres };
                way[index] = way[index] with { From = spot.Metres };
                traces.Add(new(from, station, Samples(way[first..index])));
                from = station;
                first = index;
            }
        }

        return [.. traces, new(from, to, Samples(way[first..]))];
    }

    private Sample[] Samples(List<Stretch> way)
    {
        List<Sample> samples = [];
        var index = 0;
        var behind = 0f;
        foreach (var metres in Sample.Along(way.Sum(stretch => stretch.Length)))
        {
            for (; index < way.Count - 1 && behind + way[index].Length < metres; index++)
            {
                behind += way[index].Length;
            }

            var (track, from, to) = way[index];
            samples.Add(graph.SampleAt(new(track, from + (Math.Sign(to - from) * (metres - behind)))));
        }

        return [.. samples];
    }

    private readonly record struct Stretch(int Track, float From, float To)
    {
        public bool Reverses { get; init; }

        public float Length => Math.Abs(To - From);
    }

    private readonly record struct Step(int Move, int Before, Stretch Stretch, float Seconds, float Metres)
    {
        public bool IsLast { get; init; }
    }
}
