using Railtakt.Core.Editing;
using Railtakt.Ttap.Building;

namespace Railtakt.Ttap.Results;

/// <summary>Which possessions lie behind a lost stretch or a crowded place.</summary>
internal sealed class Closures(Layout layout)
{
    // Works crowd a place for a little longer than they last.
    private static readonly Duration Aftermath = Duration.Minutes(30);

    private readonly Plan _plan = layout.Network.Plan;
    private readonly Availability _open = new(layout.Network.Plan);
    private readonly ILookup<TrainId, Stretch> _parts = layout.Stretches.ToLookup(part => part.Planned.Id);

    public IEnumerable<Possession> Between(Train planned, int first, int last)
    {
        var met = new Encounters(planned, _plan, _open, layout.Tolerance).ClosuresBetween(first, last).ToList();
        return _plan.Possessions.Where(met.Contains);
    }

    /// <summary>The works on the part of its route that a diverted train leaves.</summary>
    public IEnumerable<Possession> Diverting(Train train)
    {
        var planned = (_plan.BeforeMeasures ?? _plan).Train(train.Id);
        var kept = Enumerable.Range(0, train.Calls.Length - 1).Select(train.SectionAfter).ToHashSet();
        return
            from met in new Encounters(planned, _plan, _open, layout.Tolerance).Works
            where !kept.Contains(planned.SectionAfter(Math.Min((int)met.Place, planned.Calls.Length - 2)))
            select met.Work;
    }

    /// <summary>Those at a point or section, around a time.</summary>
    public IEnumerable<Possession> At(string place, Instant time) =>
        _plan.Possessions.Where(possession => possession.Binds(time - Aftermath, time + Aftermath) && possession switch
        {
            StationPossession station => station.Point.Value == place,
            SectionPossession line => line.Way.Sections.Any(section => section.ToString() == place)
                || (line.OpenTracks == 1 && line.Way.Points.Any(point => point.Value == place)),
            _ => false,
        });

    /// <summary>The closures that make a stretch start late, end early, or both.</summary>
    public IEnumerable<Possession> Cutting(Stretch stretch, bool atStart, bool atEnd) =>
    [
        .. atStart && stretch.IsCutAtStart ? Removing(stretch.Planned, stretch.First - 1) : [],
        .. atEnd && stretch.IsCutAtEnd ? Removing(stretch.Planned, stretch.Last) : [],
    ];

    /// <summary>A sentence on a train of the scenario's network that has lost all or part of its way.</summary>
    public string WhyNotAsPlanned(TrainId train) =>
        _plan.PartsOf(train).SelectMany(part => Between(part, 0, part.Calls.Length - 1)).Distinct().ToList() is [_, ..] closures
            ? $"{train} cannot run as planned: {string.Join(" and ", closures)}."
            : $"After the earlier steps, {train} does not run as planned.";

    /// <summary>The closures that take away a train's run from a position to the next, which must be lost.</summary>
    public IEnumerable<Possession> Removing(Train planned, int position)
    {
        var first = _parts[planned.Id].LastOrDefault(part => part.Last <= position)?.Last ?? 0;
        var last = _parts[planned.Id].FirstOrDefault(part => part.First > position)?.First ?? planned.Calls.Length - 1;
        return Between(planned, first, last);
    }
}
