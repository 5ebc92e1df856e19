using System.Numerics;
using Railtakt.Formats.Maps;

namespace Railtakt.Formats.Tracks;

/// <summary>
/// Merges traces into one graph of samples. A trace follows the graph wherever that runs beside it, whichever track each is on, and
/// adds samples of its own where it does not. The shortest traces should come first.
/// </summary>
internal sealed class Corridors(TrackGraph? map)
{
    private const float CellMetres = 200;
    private const float LeastParallel = 0.87f;

    // Tracks this close are one line. Those farther apart are one only if rails join them nearby.
    private const float SameLine = 12;
    private const float JoinedWithin = 2000;

    // Lines that run together for fewer samples only cross.
    private const int LeastShared = 8;

    // The graph's way between two samples may be this much longer than the trace's.
    private const float Stretch = 1.25f;
    private const float SlackMetres = 150;

    private static readonly Tolerance OnMap = new(Beside: 65, Swerve: 220, Gap: 40);
    private static readonly Tolerance OnShape = new(Beside: 150, Swerve: 500, Gap: 80);

    private readonly Dictionary<(int, int), List<int>> _cells = [];
    private readonly List<List<int>> _links = [];
    private readonly Dictionary<int, int> _nodeOf = [];

    public List<Sample> Nodes { get; } = [];

    /// <summary>By node.</summary>
    public Dictionary<int, int> Stations { get; } = [];

    /// <returns>The nodes that it passes.</returns>
    public List<int> Add(Trace trace)
    {
        var samples = trace.Samples;
        var tolerance = samples[0].Spot is null ? OnShape : OnMap;
        var start = NodeOf(trace.From, samples[0], tolerance);
        var end = NodeOf(trace.To, samples[^1], tolerance);
        List<int> path = [];
        var reached = -1;
        foreach (var shared in SharedParts(new(samples, start, end, tolerance)))
        {
            for (var sample = reached + 1; sample < shared[0].Sample; sample++)
            {
                Extend(path, New(samples[sample]));
            }

            foreach (var node in shared.SelectMany(anchor => anchor.Way))
            {
                Extend(path, node);
            }

            reached = shared[^1].Sample;
        }

        return path;
    }

    public bool Has(int station) => _nodeOf.ContainsKey(station);

    /// <summary>Puts a station at which no trace ends on a line that passes within so many metres.</summary>
    public void Place(int station, Vector2 at, float within)
    {
        var free = Around(at, within).Where(node => !Stations.ContainsKey(node));
        if (!_nodeOf.ContainsKey(station) && free.Cast<int?>().FirstOrDefault() is { } node)
        {
            _nodeOf[station] = node;
            Stations[node] = station;
        }
    }

    private static (int, int) CellOf(Vector2 place) => ((int)Math.Floor(place.X / CellMetres), (int)Math.Floor(place.Y / CellMetres));

    private int NodeOf(int station, Sample sample, Tolerance tolerance)
    {
        if (!_nodeOf.TryGetValue(station, out var node))
        {
            var beside = Beside(sample, tolerance).Where(node => !Stations.ContainsKey(node) && IsSameLine(sample, node));
            _nodeOf[station] = node = beside.Cast<int?>().FirstOrDefault() ?? New(sample);
            Stations[node] = station;
        }

        return node;
    }

    // The first begins at the trace's start, and the last ends at its end.
    private IEnumerable<List<Anchor>> SharedParts(Walk walk)
    {
        var last = walk.Samples.Length - 1;
        for (var sample = 0; sample <= last; sample++)
        {
            foreach (var node in Candidates(walk, sample).Take(1))
            {
                var shared = Followed(walk, new(sample, [node]));
                var isFirst = sample == 0;
                sample = shared[^1].Sample;
                var isLast = sample == last;
                var from = isFirst ? 0 : shared.FindIndex(IsJoined);
                var to = isLast ? shared.Count - 1 : Math.Max(shared.FindLastIndex(IsJoined), 0);
                from = from < 0 && isLast ? to : from;
                if (from >= 0 && (isFirst || isLast || shared[to].Sample - shared[from].Sample >= LeastShared))
                {
                    yield return [shared[from] with { Way = [shared[from].Node] }, .. shared[(from + 1)..(to + 1)]];
                }
            }
        }

        bool IsJoined(Anchor anchor) => IsSameLine(walk.Samples[anchor.Sample], anchor.Node);
    }

    // Where the trace swerves for a while, as over a flyover or round a yard, it is still on the same line.
    private List<Anchor> Followed(Walk walk, Anchor first)
    {
        List<Anchor> anchors = [first];
        for (var sample = first.Sample + 1; sample < walk.Samples.Length && sample - anchors[^1].Sample <= walk.Tolerance.Gap; sample++)
        {
            var before = anchors[^1];
            var ways = Candidates(walk, sample).Select(node => WayBeside(walk, before, sample, node));
            if (ways.FirstOrDefault(way => way is not null) is { } found)
            {
                anchors.Add(new(sample, found));
            }
        }

        return anchors;
    }

    private IEnumerable<int> Candidates(Walk walk, int sample) =>
        sample == 0 ? [walk.Start] : sample == walk.Samples.Length - 1 ? [walk.End] : Beside(walk.Samples[sample], walk.Tolerance);

    private List<int>? WayBeside(Walk walk, Anchor from, int sample, int to)
    {
        if (from.Node == to || _links[from.Node].Contains(to))
        {
            return [to];
        }

        var passed = walk.Samples[from.Sample..(sample + 1)];
        var aside = Vector2.Distance(passed[0].At, Nodes[from.Node].At) + Vector2.Distance(passed[^1].At, Nodes[to].At);
        var longest = (Stretch * Sample.Spacing * (passed.Length - 1)) + SlackMetres + aside;
        var onward = new Dictionary<int, int>();
        var open = new PriorityQueue<(int At, int Next), float>([((to, -1), 0)]);
        while (!onward.ContainsKey(from.Node) && open.TryDequeue(out var step, out var metres) && metres <= longest)
        {
            var place = Nodes[step.At].At;
            var isNear = passed.Any(own => Vector2.Distance(own.At, place) <= Math.Max(walk.Tolerance.Swerve, aside));
            foreach (var next in isNear && onward.TryAdd(step.At, step.Next) ? _links[step.At] : [])
            {
                open.Enqueue((next, step.At), metres + Vector2.Distance(place, Nodes[next].At));
            }
        }

        List<int> way = [];
        for (var at = onward.GetValueOrDefault(from.Node, -1); at >= 0; at = onward[at])
        {
            way.Add(at);
        }

        return way.Count > 0 ? way : null;
    }

    private bool IsSameLine(Sample sample, int node) =>
        map is null || (sample.Spot, Nodes[node].Spot) is not ({ } one, { } other)
        || Math.Abs(Vector2.Cross(Nodes[node].Heading, sample.At - Nodes[node].At)) <= SameLine
        || map.AreJoined(one, other, JoinedWithin);

    private IEnumerable<int> Beside(Sample sample, Tolerance tolerance) =>
        Around(sample.At, tolerance.Beside).Where(node => Math.Abs(Vector2.Dot(Nodes[node].Heading, sample.Heading)) >= LeastParallel);

    // The nearest first.
    private IEnumerable<int> Around(Vector2 place, float radius)
    {
        var (west, south) = CellOf(place - new Vector2(radius));
        var (east, north) = CellOf(place + new Vector2(radius));
        List<(float Distance, int Node)> found = [];
        for (var x = west; x <= east; x++)
        {
            for (var y = south; y <= north; y++)
            {
                foreach (var node in _cells.GetValueOrDefault((x, y)) ?? [])
                {
                    if (Vector2.Distance(Nodes[node].At, place) is var distance && distance <= radius)
                    {
                        found.Add((distance, node));
                    }
                }
            }
        }

        found.Sort();
        return found.Select(entry => entry.Node);
    }

    private int New(Sample sample)
    {
        _cells.TryAdd(CellOf(sample.At), []);
        _cells[CellOf(sample.At)].Add(Nodes.Count);
        Nodes.Add(sample);
        _links.Add([]);
        return Nodes.Count - 1;
    }

    // A few steps into the wrong leg of a junction are taken back.
    private void Extend(List<int> path, int node)
    {
        if (path is [.., var before, _] && before == node)
        {
            path.RemoveAt(path.Count - 1);
        }
        else if (path is not [.., var last])
        {
            path.Add(node);
        }
        else if (last != node)
        {
            path.Add(node);
            if (!_links[last].Contains(node))
            {
                _links[last].Add(node);
                _links[node].Add(last);
            }
        }
    }

    /// <param name="Beside">How many metres apart two ways on one line usually are, at most.</param>
    /// <param name="Swerve">And how far for a while.</param>
    /// <param name="Gap">For how many samples.</param>
    private sealed record Tolerance(float Beside, float Swerve, int Gap);

    private sealed record Walk(Sample[] Samples, int Start, int End, Tolerance Tolerance);

    /// <summary>A sample of a trace that is on the graph, with the nodes that lead to its own from the anchor before.</summary>
    private sealed record Anchor(int Sample, List<int> Way)
    {
        public int Node => Way[^1];
    }
}
