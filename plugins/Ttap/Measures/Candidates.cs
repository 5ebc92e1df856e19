using Railtakt.Ttap.Building;
using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>Proposes measures. Each treats a line's trains alike in both directions, so that their vehicles come back.</summary>
internal sealed class Candidates(Plan plan, TtapOptions options, StopChanges stops, Func<Train, bool> mayChange)
{
    private readonly Diversions _diversions = new(plan, options, stops);
    private readonly Dictionary<Train, List<Diversion>> _roundClosures = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Train, List<Diversion>> _roundBottlenecks = new(ReferenceEqualityComparer.Instance);
    private readonly Availability _open = new(plan);

    /// <summary>The most promising first.</summary>
    public IEnumerable<Measure> Diversions(Programme programme) =>
        Diversions(programme.Met.Where(mayChange).Select(programme.Current), RoundClosures, KindOf, "");

    /// <summary>The same with a measure for each line, where real days have one for a whole type.</summary>
    public IEnumerable<Measure> DiversionsOfLines(Programme programme)
    {
        var trains = programme.Met.Where(mayChange).Select(programme.Current).ToList();
        var lines = trains.DistinctBy(train => (train.Type, train.Line)).CountBy(KindOf).ToDictionary();

        // A type's only line keeps the type's name, so that its diversion is tried once.
        return Diversions(trains, RoundClosures, train => lines[KindOf(train)] == 1 ? KindOf(train) : LineOf(train), "");
    }

    /// <summary>Round works that leave the line open but have cut or delayed trains. Any line that leaves them makes room.</summary>
    public IEnumerable<Measure> Reliefs(Programme programme, Outcome outcome)
    {
        var hindrances = Hindrances(outcome);
        var trains = programme.Met.Where(mayChange).Select(programme.Current)
            .Where(train => plan.Dates is null ? WorksMet(train).Any(hindrances.Contains) : outcome.Hurts(train));
        return Diversions(trains, RoundBottlenecks, KindOf, ", where hindered");
    }

    /// <summary>Round a closure, or else round works that leave the line open; null if there is none by that point.</summary>
    public Train? QuickestDiversion(Train train, PointId? via) =>
        RoundClosures(train).Concat(RoundBottlenecks(train)).FirstOrDefault(way => via is not { } point || way.Way.Contains(point))?.Train;

    /// <summary>The works that leave a line open, and are met by trains that are cut or late.</summary>
    public List<SectionPossession> Hindrances(Outcome outcome)
    {
        var programme = outcome.Programme;
        var met = programme.Met.Select(programme.Current).Where(outcome.Hurts).SelectMany(WorksMet);
        return [.. met.Where(work => work.OpenTracks != 0).Except(options.Shunned)];
    }

    /// <summary>Stops for trains that pass a station which has lost at least half its own.</summary>
    public IEnumerable<Measure> StandIns(Programme programme, StationService stations) =>
        from call in stations.Passes
        let train = programme.Current(call.Train)
        where mayChange(call.Train) && !IsCoupled(train) && stops.Stopping(train, call.Position) is not null
        group train.Id by (Kind: KindOf(train), train.Calls[call.Position].Point) into trains
        select new Measure(
            $"{trains.Key.Kind} stops at {trains.Key.Point}",
            train => Each(train, trains.Key.Point, stops.Stopping),
            [.. trains.Distinct()])
        {
            Serves = trains.Key.Point,
        };

    /// <summary>For trains that were lost, passing a station that works leave fewer platforms.</summary>
    public IEnumerable<Measure> Skips(Programme programme, Outcome outcome) =>
        from planned in programme.Met
        let train = programme.Current(planned)
        where outcome.Losing.Contains(train.Id) && mayChange(planned) && !IsCoupled(train)
        from position in Enumerable.Range(1, train.Calls.Length - 2)
        let call = train.Calls[position]
        where _open.At(call.Point).Any(work => work.Binds(call.Arrival, call.Departure)) && stops.Skipping(train, position) is not null
        where outcome.IsCrowdedOut(train.Id, call.Point)
        group train.Id by (Kind: KindOf(train), call.Point) into trains
        let name = $"{trains.Key.Kind} passes {trains.Key.Point}"
        select new Measure(name, train => Each(train, trains.Key.Point, stops.Skipping), [.. trains.Distinct()]);

    private static IEnumerable<Measure> Diversions(
        IEnumerable<Train> concerned,
        Func<Train, List<Diversion>> ways,
        Func<Train, string> kindOf,
        string which) =>
        from train in concerned
        from diversion in ways(train)
        group (train.Id, diversion.Late, diversion.Way) by (Kind: kindOf(train), Way: Unordered(diversion.Way)) into trains
        orderby trains.Min(entry => entry.Late.Seconds) / Math.Sqrt(trains.Count())
        select new Measure(
            $"{trains.Key.Kind} by {trains.Key.Way}{which}",
            train => ways(train).Find(diversion => Unordered(diversion.Way) == trains.Key.Way)?.Train,
            [.. trains.Select(entry => entry.Id).Distinct()])
        {
            Diverts = true,
            Outward = [.. trains.Where(entry => IsOutward(entry.Way)).Select(entry => entry.Id)],
        };

    private static Train? Each(Train train, PointId point, Func<Train, int, Train?> change) =>
        Enumerable.Range(1, train.Calls.Length - 2).Where(position => train.Calls[position].Point == point)
            .Select(position => change(train, position)).FirstOrDefault(changed => changed is not null);

    private static bool IsOutward(ImmutableArray<PointId> way) => string.CompareOrdinal(way[0].Value, way[^1].Value) < 0;

    private static string Unordered(ImmutableArray<PointId> way) => string.Join(", ", IsOutward(way) ? way : way.Reverse());

    private IEnumerable<SectionPossession> WorksMet(Train train) =>
        new Encounters(train, plan, _open, options.Tolerance).Works.Select(met => met.Work).OfType<SectionPossession>();

    private bool IsCoupled(Train train) => plan.Couplings.Any(coupling => coupling.Train == train.Id || coupling.With == train.Id);

    // A real day has a line for every pair of ends, so there a type's trains go together.
    private string KindOf(Train train) => plan.Dates is not null && train.Type.Length > 0 ? train.Type : LineOf(train);

    private static string LineOf(Train train) =>
        train.Line.StartsWith($"{train.Type} ", StringComparison.Ordinal) ? train.Line : $"{train.Type} {train.Line}";

    private List<Diversion> RoundClosures(Train train) => Found(_roundClosures, train, _diversions.For);

    private List<Diversion> RoundBottlenecks(Train train) => Found(_roundBottlenecks, train, _diversions.RoundBottlenecks);

    private List<Diversion> Found(Dictionary<Train, List<Diversion>> known, Train train, Func<Train, IEnumerable<Diversion>> find) =>
        known.TryGetValue(train, out var found) ? found : known[train] = IsCoupled(train) ? [] : [.. find(train)];
}
