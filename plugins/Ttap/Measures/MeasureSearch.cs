using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>Chooses measures by what they save passengers. Only a trial shows whether other trains leave room for them.</summary>
internal sealed class MeasureSearch(Weighing weighing)
{
    private const double ClearShareOfHarm = 0.05;

    // Less does not pay for a search of its own, nor for the trains that must make way.
    private const double LeastShareOfHarm = 0.01;
    private const double LeastShareOfGap = 0.25;

    private readonly HashSet<(Repertoire, string)> _doubted = [];
    private readonly HashSet<(Repertoire, string)> _tried = [];
    private readonly HashSet<(Repertoire, string)> _replaced = [];
    private readonly HashSet<(Repertoire, SectionPossession?)> _shunned = [];

    public bool HasWeighedDiversions { get; private set; }

    /// <summary>Adds those that gain so much that they are likely to pay for the room that they need.</summary>
    public Programme WithClearDiversions(Programme programme) => WithDiversions(programme, ClearGain).LastOrDefault(programme);

    /// <summary>Whether there is one of those. That alone does not count as weighing them.</summary>
    public bool HasClearDiversion(Programme programme) => Clear(programme, programme.Repertoire.Candidates.Diversions(programme)).Any();

    /// <summary>With the one of those that gains most, for a single line. Null if there is none; it is not offered again.</summary>
    public Programme? WithOneLineDiverted(Programme programme)
    {
        HasWeighedDiversions = true;
        var with = Clear(programme, programme.Repertoire.Candidates.DiversionsOfLines(programme)).FirstOrDefault();
        return with is null ? null : Noted(programme, with);
    }

    /// <summary>Adds the one that gains most, if that is worth a search. It is not offered again.</summary>
    /// <param name="programme">That of the best timetable, perhaps with other stops.</param>
    /// <param name="best">That timetable.</param>
    public Programme WithOneMoreDiversion(Programme programme, Outcome best)
    {
        var reliefs = Untried(programme, programme.Repertoire.Candidates.Reliefs(programme, best));
        var with = WithDiversions(programme, Least).Concat(weighing.Greedily(programme, best.Workings, reliefs, Least));
        return Noted(programme, with.FirstOrDefault(programme));

        double Least(double harm) => Math.Max(LeastShareOfHarm * harm, LeastShareOfGap * best.Gap);
    }

    /// <summary>With the stops that could mend an outcome's losses.</summary>
    public Programme WithRemedies(Outcome outcome)
    {
        var programme = outcome.Programme;
        var candidates = programme.Repertoire.Candidates;
        var standIns = candidates.StandIns(programme, outcome.Stations);
        var remedies = Untried(programme, standIns.Concat(candidates.Skips(programme, outcome)));
        return Noted(programme, weighing.Greedily(programme, outcome.Workings, remedies, _ => 0).LastOrDefault(programme));
    }

    /// <summary>The diversion that seems to have cost most beyond its gain, and more than search may save. Each is named once.</summary>
    public Measure? Dearest(Outcome outcome)
    {
        var repertoire = outcome.Programme.Repertoire;
        var trueShare = Math.Clamp((outcome.Total - outcome.Priced.Foreseen) / Math.Max(outcome.Solution.Cost, 1), 0, 1);
        var doubted =
            from measure in outcome.Programme.Measures
            where measure.Diverts && !_doubted.Contains((repertoire, measure.Name))
            let loss = (trueShare * Burden.Of(measure, outcome)) - measure.Gain
            where loss > LeastShareOfGap * outcome.Gap
            orderby loss descending
            select measure;
        var dearest = doubted.FirstOrDefault();
        _doubted.UnionWith(dearest is null ? [] : [(repertoire, dearest.Name)]);
        return dearest;
    }

    /// <summary>Takes a measure back, for the diversions that it stood in the way of or for none. Null if none promises to gain.</summary>
    public Programme? WithAnotherChoice(Outcome best)
    {
        var repertoire = best.Programme.Repertoire;
        var others =
            from measure in best.Programme.Measures
            where _replaced.Add((repertoire, measure.Name))
            let without = best.Programme.Without(measure)
            let rivals = repertoire.Candidates.Diversions(without)
                .Where(rival => rival.Name != measure.Name && rival.Trains.Any(measure.Trains.Contains))
            select WithStandIns(weighing.Greedily(without, without.Workings, rivals, _ => 0).LastOrDefault(without), but: measure);
        return others.FirstOrDefault(other => Promises(other, best));
    }

    /// <summary>Treats works that hinder trains as closures: each alone, then all. Null if that promises no gain.</summary>
    public Programme? ShunningMore(Outcome best)
    {
        var repertoire = best.Programme.Repertoire;
        var works = repertoire.Candidates.Hindrances(best);
        var choices = works.Where(work => _shunned.Add((repertoire, work))).Select(work => new List<SectionPossession> { work })
            .Concat(new[] { works }.Where(all => all.Count > 1 && _shunned.Add((repertoire, null))));
        return choices.Select(shunned => repertoire.Shunning(shunned).Plain)
            .Select(plain => WithDiversions(plain, harm => LeastShareOfHarm * harm).LastOrDefault(plain))
            .Select(diverting => WithStandIns(diverting, but: null))
            .FirstOrDefault(other => Promises(other, best));
    }

    private static double ClearGain(double harm) => ClearShareOfHarm * harm;

    private Programme WithStandIns(Programme programme, Measure? but)
    {
        var standIns = programme.Repertoire.Candidates.StandIns(programme, new(programme.Planned, programme.Workings));
        var others = standIns.Where(measure => measure.Name != but?.Name);
        return weighing.Greedily(programme, programme.Workings, others, _ => 0).LastOrDefault(programme);
    }

    private bool Promises(Programme other, Outcome best) =>
        weighing.CostOf(other) < best.Total - (LeastShareOfHarm * Math.Abs(best.Total));

    private IEnumerable<Programme> WithDiversions(Programme programme, Func<double, double> leastGain)
    {
        HasWeighedDiversions = true;
        var diversions = Untried(programme, programme.Repertoire.Candidates.Diversions(programme));
        return weighing.Greedily(programme, programme.Workings, diversions, leastGain);
    }

    private IEnumerable<Programme> Clear(Programme programme, IEnumerable<Measure> diversions) =>
        weighing.Greedily(programme, programme.Workings, Untried(programme, diversions), ClearGain);

    private IEnumerable<Measure> Untried(Programme programme, IEnumerable<Measure> measures) =>
        from measure in measures
        let key = (programme.Repertoire, measure.Name)
        where !_doubted.Contains(key) && !_tried.Contains(key)
        select measure;

    private Programme Noted(Programme before, Programme after)
    {
        _tried.UnionWith(after.Measures.Except(before.Measures).Select(measure => (after.Repertoire, measure.Name)));
        return after;
    }
}
