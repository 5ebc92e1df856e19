using Railtakt.Core.Tracks;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Tracks;

/// <summary>Points and sections while trips are being put on them. Points go by their places in the list.</summary>
internal sealed class Railway
{
    private readonly OrderedDictionary<(int, int), Section> _sections = [];
    private readonly List<List<int>> _neighbours;
    private readonly Dictionary<(int, int), List<int>?> _shortest = [];
    private readonly UniqueNames _ids = new();

    public Railway(IEnumerable<Point> points, IEnumerable<Section> sections)
    {
        Points = [.. points];
        _neighbours = Points.ConvertAll(_ => new List<int>());
        Points.ForEach(point => _ids.For(point.Id.Value));
        var numbers = Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);
        foreach (var section in sections)
        {
            Set(numbers[section.From], numbers[section.To], section);
        }
    }

    public List<Point> Points { get; }

    public IEnumerable<Section> Sections => _sections.Values;

    public static (int, int) Pair(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    public List<int> Neighbours(int point) => _neighbours[point];

    public Section? Find(int one, int other) => _sections.GetValueOrDefault(Pair(one, other));

    public double? StraightKm(int one, int other) => Geography.Km(Points[one], Points[other]);

    /// <summary>Of the section between two neighbours, or else as the crow flies.</summary>
    public double Km(int one, int other) => Math.Max(Find(one, other)?.LengthKm ?? StraightKm(one, other) ?? 1, 1e-3);

    public double Km(List<int> way) => way.Zip(way.Skip(1), Km).Sum();

    /// <summary>Adds a section, or replaces it.</summary>
    public void Set(int one, int other, Section section)
    {
        if (Find(one, other) is null)
        {
            _neighbours[one].Add(other);
            _neighbours[other].Add(one);
            _shortest.Clear();
        }

        _sections[Pair(one, other)] = section;
    }

    /// <summary>Adds a section of which nothing is known but its ends.</summary>
    public void Join(int one, int other, string source, double? km = null)
    {
        km ??= StraightKm(one, other) is { } straight ? Math.Round(straight, 2) : null;
        Set(one, other, new(Points[one].Id, Points[other].Id) { LengthKm = km, Columns = CallColumns.Of((TrackColumns.Source, source)) });
    }

    /// <summary>Adds a point that is no station, where trains can neither turn nor meet, and names it after one that is.</summary>
    public int AddPoint(string kind, int near, double? latitude, double? longitude)
    {
        var wanted = $"{Points[near].Id} {kind}";
        var id = _ids.For(wanted);
        Points.Add(new(id)
        {
            Name = $"{Points[near].Label} {kind}{id[wanted.Length..]}",
            Latitude = latitude,
            Longitude = longitude,
            Platforms = 1,
            CanTurn = false,
            HasLoop = false,
            Columns = CallColumns.Of((TrackColumns.Kind, kind)),
        });
        _neighbours.Add([]);
        return Points.Count - 1;
    }

    /// <summary>Both directions take the same one of two equal ways.</summary>
    public List<int>? Shortest(int from, int to)
    {
        if (!_shortest.TryGetValue((from, to), out var way))
        {
            way = _shortest[(from, to)] = ShortestPath.Find(from, to, point => _neighbours[point].Select(next => (next, Km(point, next))));
            _shortest[(to, from)] = way is null ? null : [.. Enumerable.Reverse(way)];
        }

        return way;
    }
}
