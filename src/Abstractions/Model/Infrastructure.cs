namespace Railtakt;

/// <summary>The points and sections of a network.</summary>
public sealed class Infrastructure
{
    private readonly Dictionary<PointId, Point> _points;
    private readonly Dictionary<SectionId, Section> _sections;
    private readonly ILookup<PointId, PointId> _neighbours;

    /// <summary>Indexes the given points and sections, whose ids must be unique.</summary>
    public Infrastructure(IEnumerable<Point> points, IEnumerable<Section> sections)
    {
        Points = [.. points];
        Sections = [.. sections];
        _points = Points.ToDictionary(point => point.Id);
        _sections = Sections.ToDictionary(section => section.Id);
        _neighbours = Sections
            .SelectMany(section => new[] { (section.From, section.To), (From: section.To, To: section.From) })
            .ToLookup(ends => ends.From, ends => ends.To);
    }

    /// <summary>The points, in the order of the input.</summary>
    public ImmutableArray<Point> Points { get; }

    /// <summary>The sections, in the order of the input.</summary>
    public ImmutableArray<Section> Sections { get; }

    /// <summary>The point with this id, which must exist.</summary>
    public Point this[PointId id] => _points[id];

    /// <summary>The section with this id, which must exist.</summary>
    public Section this[SectionId id] => _sections[id];

    /// <summary>The point with this id, or null.</summary>
    public Point? Find(PointId id) => _points.GetValueOrDefault(id);

    /// <summary>The section with this id, or null.</summary>
    public Section? Find(SectionId id) => _sections.GetValueOrDefault(id);

    /// <summary>The points one section away.</summary>
    public IEnumerable<PointId> Neighbours(PointId point) => _neighbours[point];

    /// <summary>Whether a train on this way through a point has a loop there; see <see cref="Point.HasLoop"/>.</summary>
    internal bool HasLoop(PointId from, PointId at, PointId to)
    {
        var point = _points[at];
        return point.HasLoop ?? (point.CanTurn || (point.Platforms is null or >= 2 && IsSingle(from) && IsSingle(to)));

        bool IsSingle(PointId neighbour) => _sections[new(at, neighbour)].Tracks == 1;
    }
}
