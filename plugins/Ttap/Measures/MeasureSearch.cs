using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>Chooses measures by what they save passengers. Whether other trains leave room for them shows only when they are tried.</summary>
internal sealed class MeasureSearch(HarmMeter meter, Candidates candidates, PassengerOptions prices)
{
    // In rides by destinations: what one choice may spend on measuring, and how many measures that must be at least.
    private const double MostEffort = 1.5e8;
    private const int FewestTried = 8;
    private const int MeasuresPerDropped = 4;

    private readonly HashSet<string> _refused = [];
    private readonly HashSet<string> _triedAfter = [];

    /// <summary>The diversions that were looked at, each with its gain in passenger-seconds, price included.</summary>
    public Dictionary<string, double> Offered { get; } = [];

    /// <summary>Adds the diversions that pay if nothing is in their way.</summary>
    public Programme WithDiversions(Programme programme, CancellationToken stop)
    {
        var offered = candidates.Diversions(programme).Where(measure => !_refused.Contains(measure.Name)).ToList();
        return offered.Count == 0 ? programme : Greedily(programme, [.. programme.Workings], offered, unserved: [], stop);
    }

    /// <summary>Adds the one that pays most, if any does.</summary>
    public Programme WithOneMoreDiversion(Programme programme, CancellationToken stop)
    {
        var added = WithDiversions(programme, stop).Measures.ElementAtOrDefault(programme.Measures.Count);
        _refused.UnionWith(added is null ? [] : [added.Name]);
        return added is null ? programme : programme.With(added) ?? programme;
    }

    /// <summary>The programme to try after an outcome: without what has cost more than it gave, and with what could mend its losses.</summary>
    public Programme After(Outcome outcome, Programme plain, CancellationToken stop)
    {
        var programme = outcome.Programme;
        var doubted =
            from measure in programme.Measures
            let burden = Burden.Of(measure, outcome)
            where !_refused.Contains(measure.Name) && burden > measure.Gain
            orderby measure.Gain / burden
            select measure;

        // The burden is a guess, and dropping one measure may make room for the others.
        ImmutableList<Measure> dear = [.. doubted.Take(1 + (programme.Measures.Count / MeasuresPerDropped))];
        var isRelieving = programme.Planned.Dates is null && outcome.Losing.Count > 0;
        var remedies = candidates.StandIns(programme, outcome)
            .Concat(candidates.Skips(programme, outcome))
            .Concat(isRelieving ? candidates.Diversions(programme).Where(measure => measure.Trains.Any(outcome.Losing.Contains)) : [])
            .Where(measure => !_refused.Contains(measure.Name) && !_triedAfter.Contains(measure.Name))
            .ToList();
        var mended = remedies.Count == 0 ? programme : Greedily(programme, outcome.Workings, remedies, [.. outcome.Unserved], stop);
        _triedAfter.UnionWith(mended.Measures.Except(programme.Measures).Select(measure => measure.Name));
        _refused.UnionWith(dear.Select(measure => measure.Name));
        return dear.IsEmpty ? mended : mended.Measures.Except(dear).Aggregate(plain, (kept, measure) => kept.With(measure) ?? kept);
    }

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

    private Programme Greedily(Programme programme, List<Working> workings, List<Measure> offered, HashSet<PointId> unserved, CancellationToken stop)
    {
        var rides = meter.RidesOf(workings);
        var cost = meter.Of(rides).Planned + programme.PriceOf(workings);
        var most = Math.Max((int)(MostEffort / (1.0 + rides.All.Length) / (1 + meter.Travellers.Destinations.Length)), FewestTried);
        var first = offered.Take(most).TakeWhile(_ => !stop.IsCancellationRequested).Select(Tried).OfType<Trial>().ToList();
        var isFresh = true;
        foreach (var earlier in first.Where(trial => trial.Gain > 0).OrderByDescending(trial => trial.Gain))
        {
            if (!stop.IsCancellationRequested && (isFresh ? earlier : Tried(earlier.Measure)) is { Gain: > 0 } trial)
            {
                programme = programme.With(trial.Measure with { Gain = trial.Gain }) ?? programme;
                workings = trial.Workings;
                cost = trial.Cost;
                unserved.Remove(trial.Measure.Serves.GetValueOrDefault());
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
            var own = meter.Of(meter.RidesOf(changed)).Planned + with.PriceOf(changed);
            var gain = cost - own + (measure.Serves is { } station && unserved.Contains(station) ? 60 * prices.StationPrice : 0);
            Offered[measure.Name] = gain;
            return new(measure, changed, own, gain);
        }
    }

    private sealed record Trial(Measure Measure, List<Working> Workings, double Cost, double Gain);
}
