using System.Runtime.CompilerServices;
using Railtakt.Core.Travel;

namespace Railtakt.Ttap.Measures;

/// <summary>Measures what each measure saves passengers if no train is in its way, and takes the best first.</summary>
internal sealed class Weighing(HarmMeter meter, CancellationToken stop)
{
    // In rides by destinations: what one choice may spend on measuring, and how many measures that must be at least.
    private const double MostEffort = 1.5e8;
    private const int FewestTried = 8;

    // After a trial that failed, the same measures are weighed against the same timetable.
    private readonly ConditionalWeakTable<List<Working>, Dictionary<(Programme, string?), double>> _costs = [];

    /// <summary>The measures that were looked at, each with its gain in passenger-seconds, price included.</summary>
    public Dictionary<(Repertoire Repertoire, string Name), double> Offered { get; } = [];

    /// <summary>In passenger-seconds, if nothing is in its trains' way.</summary>
    public double CostOf(Programme programme) => CostOf(programme, programme.Workings);

    /// <summary>The programme with one more measure each time, for as long as one gains enough.</summary>
    /// <param name="programme">To begin with.</param>
    /// <param name="workings">Its trains as they run.</param>
    /// <param name="measures">The most promising first.</param>
    /// <param name="leastGain">Given the cost to begin with.</param>
    public IEnumerable<Programme> Greedily(
        Programme programme,
        List<Working> workings,
        IEnumerable<Measure> measures,
        Func<double, double> leastGain)
    {
        if (measures.ToList() is not [_, ..] offered || stop.IsCancellationRequested)
        {
            yield break;
        }

        var cost = CostOf(programme, workings);
        var least = Math.Max(leastGain(cost), 0);
        var effort = (1.0 + meter.RidesOf(workings).All.Length) * (1 + meter.Travellers.Destinations.Length);
        var first = offered.Take(Math.Max((int)(MostEffort / effort), FewestTried)).Select(Tried).OfType<Trial>().ToList();
        foreach (var earlier in first.Where(trial => trial.Gain > least).OrderByDescending(trial => trial.Gain))
        {
            if (Tried(earlier.Measure) is { } trial && trial.Gain > least)
            {
                programme = programme.With(trial.Measure with { Gain = trial.Gain }) ?? programme;
                workings = Changed(workings, programme, trial.Measure);
                cost -= trial.Gain;
                yield return programme;
            }
        }

        Trial? Tried(Measure measure)
        {
            if (stop.IsCancellationRequested || programme.With(measure) is not { } with)
            {
                return null;
            }

            var gain = cost - Remembered(workings, (programme, measure.Name), () => Measured(with, Changed(workings, with, measure)));
            Offered[(programme.Repertoire, measure.Name)] = gain;
            return new(measure, gain);
        }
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

    private double CostOf(Programme programme, List<Working> workings) =>
        Remembered(workings, (programme, null), () => Measured(programme, workings));

    private double Measured(Programme programme, List<Working> workings) =>
        meter.Of(meter.RidesOf(workings)).Planned + programme.PriceOf(workings);

    private double Remembered(List<Working> workings, (Programme, string?) key, Func<double> measure)
    {
        var known = _costs.GetOrCreateValue(workings);
        return known.TryGetValue(key, out var cost) ? cost : known[key] = measure();
    }

    private sealed record Trial(Measure Measure, double Gain);
}
