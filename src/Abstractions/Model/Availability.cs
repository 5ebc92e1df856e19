namespace Railtakt;

/// <summary>
/// What a plan's possessions leave of its infrastructure. Where possessions overlap, the fewest tracks count and extra times add up.
/// Asked without times, it counts every possession, whenever that is in force.
/// </summary>
public sealed class Availability
{
    private readonly Infrastructure _infrastructure;
    private readonly Dictionary<SectionId, List<(SectionPossession Work, Duration ExtraTime)>> _onSections = [];
    private readonly Dictionary<PointId, List<StationPossession>> _atPoints = [];

    /// <summary>Applies the possessions of a plan.</summary>
    public Availability(Plan plan)
    {
        _infrastructure = plan.Infrastructure;
        foreach (var station in plan.Possessions.OfType<StationPossession>())
        {
            _atPoints.TryAdd(station.Point, []);
            _atPoints[station.Point].Add(station);
        }

        foreach (var line in plan.Possessions.OfType<SectionPossession>())
        {
            ShareOutExtraTime(line);
        }
    }

    /// <summary>The open tracks of a section; 0 if it is closed or does not exist.</summary>
    public int Tracks(SectionId section) => Tracks(section, TimeWindow.Always.From, TimeWindow.Always.Until);

    /// <summary>The tracks for a train that is on a section from the one time to the other.</summary>
    public int Tracks(SectionId section, Instant from, Instant until)
    {
        var tracks = _infrastructure.Find(section)?.Tracks ?? 0;
        if (_onSections.TryGetValue(section, out var works))
        {
            foreach (var (work, _) in works)
            {
                tracks = work.OpenTracks < tracks && work.Binds(from, until) ? work.OpenTracks.Value : tracks;
            }
        }

        return tracks;
    }

    /// <summary>The running time that speed restrictions add on a section.</summary>
    public Duration ExtraTime(SectionId section) => ExtraTime(section, TimeWindow.Always.From, TimeWindow.Always.Until);

    /// <summary>What they add for a train that is on the section from the one time to the other.</summary>
    public Duration ExtraTime(SectionId section, Instant from, Instant until)
    {
        var sum = Duration.Zero;
        if (_onSections.TryGetValue(section, out var works))
        {
            foreach (var (work, extraTime) in works)
            {
                sum += work.Binds(from, until) ? extraTime : Duration.Zero;
            }
        }

        return sum;
    }

    /// <summary>The open platforms of a point; null for unlimited.</summary>
    public int? Platforms(PointId point) => Platforms(point, TimeWindow.Always.From, TimeWindow.Always.Until);

    /// <summary>The fewest that are open at any moment from the one time to the other; null for unlimited.</summary>
    public int? Platforms(PointId point, Instant from, Instant until) =>
        LeftByWorks(point, from, until) ?? _infrastructure[point].Platforms;

    /// <summary>Whether a possession names this point.</summary>
    public bool IsPossessed(PointId point) => _atPoints.ContainsKey(point);

    /// <summary>The fewest platforms that a possession leaves in that time; null if none is in force.</summary>
    internal int? LeftByWorks(PointId point, Instant from, Instant until) =>
        _atPoints.TryGetValue(point, out var works) ? Fewest(works, from, until) : null;

    /// <summary>The works on a section, each with the section's share of its extra time.</summary>
    internal IReadOnlyList<(SectionPossession Work, Duration ExtraTime)> On(SectionId section) =>
        _onSections.TryGetValue(section, out var works) ? works : Array.Empty<(SectionPossession, Duration)>();

    internal IReadOnlyList<StationPossession> At(PointId point) =>
        _atPoints.TryGetValue(point, out var works) ? works : Array.Empty<StationPossession>();

    private static int? Fewest(List<StationPossession> works, Instant from, Instant until) =>
        works.Where(work => work.Binds(from, until)).Min(work => (int?)work.OpenPlatforms);

    // By length, or evenly without lengths. Rounding the running total keeps the sum exact.
    private void ShareOutExtraTime(SectionPossession line)
    {
        var sections = line.Way.Sections.Select(id => _infrastructure[id]).ToList();
        var byLength = sections.All(section => section.LengthKm > 0);
        var sizes = sections.ConvertAll(section => byLength ? section.LengthKm.GetValueOrDefault() : 1);
        var (total, covered, given) = (sizes.Sum(), 0.0, Duration.Zero);
        foreach (var (section, size) in sections.Zip(sizes))
        {
            covered += size;
            var due = new Duration((int)Math.Round(line.ExtraTime.Seconds * covered / total));
            _onSections.TryAdd(section.Id, []);
            _onSections[section.Id].Add((line, due - given));
            given = due;
        }
    }
}
