using Railtakt.Core.Editing;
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
    public IEnumerable<Possession> Cutting(Stretch stretch, bool atStart, bool atEnd) =>
    [
        .. atStart && stretch.IsCutAtStart ? Removing(stretch.Planned, stretch.First - 1) : [],
        .. atEnd && stretch.IsCutAtEnd ? Removing(stretch.Planned, stretch.Last) : [],
    ];

    /// <summary>A sentence on a train of the scenario's network that has lost all or part of its way.</summary>
    public string WhyNotAsPlanned(TrainId train) => plan.PartsOf(train).SelectMany(part => Between(part, 0, part.Calls.Length - 1)).Distinct().ToList() is [_, ..] closures
        ? $"{train} cannot run as planned: {string.Join(" and ", closures)}."
        : $"After the earlier steps, {train} does not run as planned.";

    /// <summary>The closures that take away a train's run from a position to the next, which must be lost.</summary>
    public IEnumerable<Possession> Removing(Train planned, int position)
    {
        var parts = stretches.Where(part => part.Planned.Id == planned.Id).ToList();
        return Between(planned, parts.FindLast(part => part.Last <= position)?.Last ?? 0, parts.Find(part => part.First > position)?.First ?? planned.Calls.Length - 1);
    }
}
