using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>Chooses measures by what they save passengers. Only a trial shows whether other trains leave room for them.</summary>
internal sealed class MeasureSearch(HarmMeter meter, Candidates candidates)
{
    // In rides by destinations: what one choice may spend on measuring, and how many measures that must be at least.
    private const double MostEffort = 1.5e8;
    private const int FewestTried = 8;
    private const double ClearShareOfHarm = 0.05;

    // Less does not pay for a search of its own, nor for the trains that must make way.
    private const double LeastShareOfHarm = 0.01;
    private const double LeastShareOfGap = 0.25;

    private readonly HashSet<string> _doubted = [];
    private readonly HashSet<string> _tried = [];

    /// <summary>The diversions that were looked at, each with its gain in passenger-seconds, price included.</summary>
    public Dictionary<string, double> Offered { get; } = [];

    /// <summary>Adds those that gain so much that they are likely to pay for the room that they need.</summary>
    public Programme WithClearDiversions(Programme programme, CancellationToken stop) =>
        WithDiversions(programme, harm => ClearShareOfHarm * harm, stop);

    /// <summary>Adds the one that gains most, if that is worth a search. It is not offered again.</summary>
    /// <param name="programme">That of the best timetable, perhaps with other stops.</param>
    /// <param name="best">That timetable.</param>
    /// <param name="stop">The step's.</param>
    public Programme WithOneMoreDiversion(Programme programme, Outcome best, CancellationToken stop)
    {
        var added = Added(WithDiversions(programme, Least, stop))
            ?? Added(Greedily(programme, best.Workings, candidates.Reliefs(programme, best), Least, stop));
        _tried.UnionWith(added is null ? [] : [added.Name]);
        return added is null ? programme : programme.With(added) ?? programme;

        double Least(double harm) => Math.Max(LeastShareOfHarm * harm, LeastShareOfGap * best.Gap);

        Measure? Added(Programme with) => with.Measures.ElementAtOrDefault(programme.Measures.Count);
    }

    /// <summary>With the stops that could mend an outcome's losses.</summary>
    public Programme WithRemedies(Outcome outcome, CancellationToken stop)
    {
        var programme = outcome.Programme;
        var remedies = candidates.StandIns(programme, outcome).Concat(candidates.Skips(programme, outcome));
        var mended = Greedily(programme, outcome.Workings, remedies, _ => 0, stop);
        _tried.UnionWith(mended.Measures.Except(programme.Measures).Select(measure => measure.Name));
        return mended;
    }

    /// <summary>The diversion that seems to have cost most beyond its gain, if any has. Each is named once.</summary>
    /// <param name="outcome">Where it was made.</param>
    /// <param name="trueShare">Of the model's cost there, how much was real.</param>
    public Measure? Dearest(Outcome outcome, double trueShare)
    {
        var doubted =
            from measure in outcome.Programme.Measures
            where measure.Diverts && !_doubted.Contains(measure.Name)
            let loss = (trueShare * Burden.Of(measure, outcome)) - measure.Gain
            where loss > 0
            orderby loss descending
            select measure;
        var dearest = doubted.FirstOrDefault();
        _doubted.UnionWith(dearest is null ? [] : [dearest.Name]);
        return dearest;
    }

    private Programme WithDiversions(Programme programme, Func<double, double> leastGain, CancellationToken stop) =>
        Greedily(programme, [.. programme.Workings], candidates.Diversions(programme), leastGain, stop);

    private bool IsUntried(Measure measure) => !_doubted.Contains(measure.Name) && !_tried.Contains(measure.Name);

    // An added stop leaves a train its cuts. The other measures are meant to let it run again.
    private static List<Working> Changed(List<Working> workings, Programme programme, Measure measure)
    {
        var concerned = workings.ToLookup(working => measure.Trains.Contains(working.Train));
        var whole = measure.Trains.SelectMany(programme.WorkingsOf);
        var cut =
            from own in concerned[true]
            from part in programme.WorkingsOf(own.Train)
            where part.First <= own.First && own.First + own.Calls.Length <= part.First + part.Calls.Length
            select own with { Calls = part.Calls.Slice(own.First - part.First, own.Calls.Length) };
        return [.. concerned[false], .. measure.Serves is null ? whole : cut];
    }

    private Programme Greedily(
        Programme programme,
        List<Working> workings,
        IEnumerable<Measure> measures,
        Func<double, double> leastGain,
        CancellationToken stop)
    {
        if (measures.Where(IsUntried).ToList() is not [_, ..] offered)
        {
            return programme;
        }

        var rides = meter.RidesOf(workings);
        var cost = meter.Of(rides).Planned + programme.PriceOf(workings, new(programme.Planned, workings));
        var least = Math.Max(leastGain(cost), 0);
        var most = Math.Max((int)(MostEffort / (1.0 + rides.All.Length) / (1 + meter.Travellers.Destinations.Length)), FewestTried);
        var first = offered.Take(most).TakeWhile(_ => !stop.IsCancellationRequested).Select(Tried).OfType<Trial>().ToList();
        var isFresh = true;
        foreach (var earlier in first.Where(trial => trial.Gain > least).OrderByDescending(trial => trial.Gain))
        {
            if (!stop.IsCancellationRequested && (isFresh ? earlier : Tried(earlier.Measure)) is { } trial && trial.Gain > least)
            {
                programme = programme.With(trial.Measure with { Gain = trial.Gain }) ?? programme;
                workings = trial.Workings;
                cost = trial.Cost;
                isFresh = false;
            }
        }

        return programme;

        Trial? Tried(Measure measure)
        {
            if (programme.With(measure) is not { } with)
            {
                return null;
            }

            var changed = Changed(workings, with, measure);
            var own = meter.Of(meter.RidesOf(changed)).Planned + with.PriceOf(changed, new(with.Planned, changed));
            var gain = cost - own;
            Offered[measure.Name] = gain;
            return new(measure, changed, own, gain);
        }
    }

    private sealed record Trial(Measure Measure, List<Working> Workings, double Cost, double Gain);
}
