using Railtakt.Ttap.Building;
using Railtakt.Ttap.Pins;

namespace Railtakt.Ttap.Measures;

/// <summary>The measures that can be had, given which works are closures to passenger trains.</summary>
internal sealed class Repertoire
{
    private readonly Func<Train, bool> _mayChange;
    private readonly Repertoire? _first;
    private readonly StopChanges _stops;
    private readonly Lazy<(int Runs, int Seconds)> _lost;
    private readonly ILookup<TrainId, Overrule> _overrules;

    public Repertoire(Plan plan, TtapOptions options, Func<Train, bool> mayChange, Repertoire? first = null)
    {
        _mayChange = mayChange;
        _first = first;
        _lost = new(CountLost);
        Options = options;
        _stops = new(plan, options);
        _overrules = options.Overrules.SelectMany(overrule => overrule.TrainsIn(plan), (overrule, train) => (train.Id, overrule))
            .ToLookup(entry => entry.Id, entry => entry.overrule);
        Candidates = new(plan, options, _stops, MayTakeMeasures);
        Plain = new(plan, this, _stops, mayChange);
    }

    public TtapOptions Options { get; }

    public Candidates Candidates { get; }

    /// <summary>With no measure that needs weighing.</summary>
    public Programme Plain { get; }

    /// <summary>The planned running that closures and shunned works take. A diversion does not serve those ways either.</summary>
    public int LostSeconds => _lost.Value.Seconds;

    /// <summary>Of what real closures take, in passenger-minutes.</summary>
    public double PriceOfClosedRuns => (_first ?? this).PriceOfLostRuns;

    /// <summary>Of that which is given up by choice.</summary>
    public double PriceOfShunnedRuns => _first is null ? 0 : PriceOfLostRuns - PriceOfClosedRuns;

    private double PriceOfLostRuns => Options.Passengers.PriceOfLosing(_lost.Value.Runs, LostSeconds);

    /// <summary>As if these works closed their line, so that smaller works can have the plan of larger ones.</summary>
    public Repertoire Shunning(IEnumerable<SectionPossession> works) =>
        new(Plain.Planned, Options with { Shunned = [.. Options.Shunned, .. works] }, _mayChange, _first ?? this);

    public bool MayTakeMeasures(Train train) => _mayChange(train) && !_overrules.Contains(train.Id);

    /// <summary>Null unless the planner diverts it, and it has such a way.</summary>
    public Train? DivertedByOrder(Train train) =>
        _overrules[train.Id].FirstOrDefault(overrule => overrule.Decision == Ruling.Divert) is { } order
            ? Candidates.QuickestDiversion(train, order.At)
            : null;

    private (int Runs, int Seconds) CountLost()
    {
        var open = new Availability(Plain.Planned);
        return (Plain.Met.Sum(ClosedRuns), Plain.Met.Sum(SecondsCutOff));

        int ClosedRuns(Train train) => RunsOf(train).Count(new Encounters(train, Plain.Planned, open, Options.Tolerance).IsLost);

        int SecondsCutOff(Train train)
        {
            var parts = Plain.Cutting.Parts(_mayChange(train) ? _stops.Evident(train) : train);
            var cutOff = RunsOf(train).Where(position => !parts.Exists(part => part.First <= position && position < part.Last));
            return cutOff.Sum(position => train.RunAfter(position).Seconds);
        }

        static IEnumerable<int> RunsOf(Train train) => Enumerable.Range(0, train.Calls.Length - 1);
    }
}
