using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Results;

/// <summary>Which possessions lie behind a lost stretch or a crowded place.</summary>
internal sealed class Closures(Plan plan, ImmutableArray<Stretch> stretches)
{
    private readonly Availability _open = new(plan);

    public IEnumerable<Possession> Between(Train planned, int first, int last) => plan.Possessions.Where(possession => possession switch
    {
        SectionPossession { OpenTracks: 0 } line => Enumerable.Range(first, last - first).Select(planned.SectionAfter).Intersect(line.Way.Sections).Any(),
        StationPossession { OpenPlatforms: 0 } station =>
            Enumerable.Range(first, last - first + 1).Any(position => planned.Calls[position].Point == station.Point && ShortTurning.IsBarredFrom(planned, position, _open)),
        _ => false,
    });

    public IEnumerable<Possession> At(string place) => plan.Possessions.Where(possession => possession switch
    {
        StationPossession station => station.Point.Value == place,
        SectionPossession line => line.Way.Sections.Any(section => section.ToString() == place) || (line.OpenTracks == 1 && line.Way.Points.Any(point => point.Value == place)),
        _ => false,
    });

    /// <summary>The closures that make a stretch start late, end early, or both.</summary>
    public IEnumerable<Possession> Cutting(Stretch stretch, bool atStart, bool atEnd)
    {
        var (planned, parts) = (stretch.Planned, stretches.Where(other => other.Planned.Id == stretch.Planned.Id).ToList());
        var before = atStart ? Between(planned, parts.LastOrDefault(part => part.Last <= stretch.First)?.Last ?? 0, stretch.First) : [];
        var after = atEnd ? Between(planned, stretch.Last, parts.Find(part => part.First >= stretch.Last)?.First ?? planned.Calls.Length - 1) : [];
        return before.Concat(after);
    }
}
