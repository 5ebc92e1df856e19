using System.Numerics;
using Railtakt.Core.Tracks;

namespace Railtakt.Formats.Tracks;

/// <summary>A station, or another place where lines meet or change.</summary>
internal sealed class Place(Vector2 at, int? station, string kind = TrackColumns.Junction)
{
    public Vector2 At => at;

    public int? Station => station;

    /// <summary>Unless it is a station.</summary>
    public string Kind => kind;

    /// <summary>One that ends here twice is listed twice.</summary>
    public List<Line> Lines { get; } = [];
}

/// <summary>What lies between two places.</summary>
internal sealed class Line(Place from, Place to, List<Sample> course)
{
    public Place From { get; set; } = from;

    public Place To { get; set; } = to;

    public List<Sample> Course { get; set; } = course;

    /// <summary>The paths over it.</summary>
    public HashSet<List<Passing>> Users { get; } = [];

    public int Uses => Users.Sum(path => path.Count(passing => passing.Line == this));

    public float Length => Course.Zip(Course.Skip(1), (one, next) => Vector2.Distance(one.At, next.At)).Sum();

    public Place Beyond(Place end) => end == From ? To : From;

    public List<Sample> CourseFrom(Place end) => end == From ? Course : [.. Enumerable.Reverse(Course)];
}

/// <summary>A line in one direction.</summary>
internal readonly record struct Passing(Line Line, bool IsForward)
{
    public Place Start => IsForward ? Line.From : Line.To;

    public Place End => IsForward ? Line.To : Line.From;

    public Passing Back => this with { IsForward = !IsForward };
}

/// <summary>Lines between places, and paths over them that follow every change.</summary>
internal sealed class Skeleton
{
    private readonly List<Line> _made = [];
    private readonly HashSet<Line> _gone = [];

    /// <summary>From paths over the nodes of some corridors.</summary>
    public Skeleton(Corridors corridors, List<List<int>> paths)
    {
        var neighbours = paths.SelectMany(path => path.Zip(path.Skip(1)))
            .Select(link => (One: Math.Min(link.First, link.Second), Other: Math.Max(link.First, link.Second)))
            .Distinct()
            .SelectMany(link => new[] { link.One, link.Other })
            .CountBy(node => node);
        var places = neighbours.Where(node => node.Value != 2 || corridors.Stations.ContainsKey(node.Key)).ToDictionary(
            node => node.Key,
            node => new Place(corridors.Nodes[node.Key].At, corridors.Stations.TryGetValue(node.Key, out var station) ? station : null));
        var byFirstLink = new Dictionary<(int, int), Passing>();
        foreach (var nodes in paths)
        {
            List<Passing> path = [];
            for (int first = 0, last = 1; last < nodes.Count; last++)
            {
                if (!places.TryGetValue(nodes[last], out var end))
                {
                    continue;
                }

                if (!byFirstLink.TryGetValue((nodes[first], nodes[first + 1]), out var passing))
                {
                    passing = new(Add(places[nodes[first]], end, nodes[first..(last + 1)].ConvertAll(node => corridors.Nodes[node])), true);
                    byFirstLink[(nodes[first], nodes[first + 1])] = passing;
                    byFirstLink[(nodes[last], nodes[last - 1])] = passing.Back;
                }

                path.Add(passing);
                passing.Line.Users.Add(path);
                first = last;
            }

            Paths.Add(path);
        }
    }

    /// <summary>In the order in which they were given.</summary>
    public List<List<Passing>> Paths { get; } = [];

    /// <summary>A copy, so that they can be changed meanwhile.</summary>
    public List<Line> Lines => _made.FindAll(Has);

    public bool Has(Line line) => !_gone.Contains(line);

    public Line Add(Place from, Place to, List<Sample> course)
    {
        var line = new Line(from, to, course);
        from.Lines.Add(line);
        to.Lines.Add(line);
        _made.Add(line);
        return line;
    }

    /// <summary>Removes a line, and sends its paths over others, given in its own direction.</summary>
    public void Replace(Line line, params List<Passing> others)
    {
        List<Passing> back = [.. others.Select(passing => passing.Back).Reverse()];
        foreach (var path in line.Users)
        {
            List<Passing> changed = [];
            foreach (var passing in path.SelectMany(own => own.Line != line ? [own] : own.IsForward ? others : back))
            {
                if (changed is [.., var before] && before == passing.Back)
                {
                    changed.RemoveAt(changed.Count - 1);
                }
                else
                {
                    changed.Add(passing);
                }
            }

            path.Clear();
            path.AddRange(changed);
            others.ForEach(passing => passing.Line.Users.Add(path));
        }

        line.From.Lines.Remove(line);
        line.To.Lines.Remove(line);
        _gone.Add(line);
    }

    /// <summary>Removes a line and one of its ends, whose other lines then lead to its other end.</summary>
    /// <param name="line">The line.</param>
    /// <param name="end">The end that goes.</param>
    /// <param name="lengthens">Whether those lines take over its course.</param>
    public void Contract(Line line, Place end, bool lengthens)
    {
        var kept = line.Beyond(end);
        var added = lengthens ? line.CourseFrom(end)[1..] : [line.CourseFrom(end)[^1]];
        Replace(line);
        foreach (var other in end.Lines)
        {
            if (other.To == end)
            {
                other.To = kept;
                other.Course = [.. other.Course, .. added];
            }
            else
            {
                other.From = kept;
                other.Course = [.. Enumerable.Reverse(added), .. other.Course];
            }

            kept.Lines.Add(other);
        }

        end.Lines.Clear();
    }

    /// <summary>Puts places of a kind on a line, at some of its samples.</summary>
    public List<Line> Split(Line line, IEnumerable<int> samples, string kind)
    {
        List<(int Sample, Place Place)> places =
        [
            (0, line.From),
            .. samples.Select(sample => (sample, new Place(line.Course[sample].At, null, kind))),
            (line.Course.Count - 1, line.To),
        ];
        var parts = places.Zip(places.Skip(1), (from, to) => Add(from.Place, to.Place, line.Course[from.Sample..(to.Sample + 1)])).ToList();
        Replace(line, parts.ConvertAll(part => new Passing(part, true)));
        return parts;
    }
}
