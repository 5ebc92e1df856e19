namespace Railtakt;

/// <summary>What a plan's possessions leave of its infrastructure. Where possessions overlap, the fewest tracks count and extra times add up.</summary>
public sealed class Availability
{
    private readonly Infrastructure _infrastructure;
    private readonly Dictionary<SectionId, int> _tracks = [];
    private readonly Dictionary<SectionId, Duration> _extraTimes = [];
    private readonly Dictionary<PointId, int> _platforms = [];

    /// <summary>Applies the possessions of a plan.</summary>
    public Availability(Plan plan)
    {
        _infrastructure = plan.Infrastructure;
        foreach (var station in plan.Possessions.OfType<StationPossession>())
        {
            _platforms[station.Point] = Math.Min(station.OpenPlatforms, _platforms.GetValueOrDefault(station.Point, int.MaxValue));
        }

        foreach (var line in plan.Possessions.OfType<SectionPossession>())
        {
            foreach (var section in line.Way.Sections)
            {
                _tracks[section] = Math.Min(line.OpenTracks ?? int.MaxValue, Tracks(section));
            }

            ShareOutExtraTime(line);
        }
    }

    /// <summary>The open tracks of a section; 0 if it is closed or does not exist.</summary>
    public int Tracks(SectionId section) => _tracks.TryGetValue(section, out var open) ? open : _infrastructure.Find(section)?.Tracks ?? 0;

    /// <summary>The running time that speed restrictions add on a section.</summary>
    public Duration ExtraTime(SectionId section) => _extraTimes.GetValueOrDefault(section);

    /// <summary>The open platforms of a point; null for unlimited.</summary>
    public int? Platforms(PointId point) => _platforms.TryGetValue(point, out var open) ? open : _infrastructure[point].Platforms;

    /// <summary>Whether a possession names this point.</summary>
    public bool IsPossessed(PointId point) => _platforms.ContainsKey(point);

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
            _extraTimes[section.Id] = ExtraTime(section.Id) + due - given;
            given = due;
        }
    }
}
