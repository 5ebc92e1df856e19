using Railtakt.Ttap.Building;
using Railtakt.Ttap.Pins;

namespace Railtakt.Ttap.Measures;

/// <summary>The measures that can be had, given which works are closures to passenger trains.</summary>
internal sealed class Repertoire
{
    private readonly Func<Train, bool> _mayChange;
    private readonly Repertoire? _first;
    private readonly Lazy<double> _priceOfLostRuns;
    private readonly ILookup<TrainId, Overrule> _overrules;

    public Repertoire(Plan plan, TtapOptions options, Func<Train, bool> mayChange, Repertoire? first = null)
    {
        _mayChange = mayChange;
        _first = first;
        _priceOfLostRuns = new(PriceLostRuns);
        Options = options;
        var stops = new StopChanges(plan, options);
        _overrules = options.Overrules.SelectMany(overrule => overrule.TrainsIn(plan), (overrule, train) => (train.Id, overrule))
            .ToLookup(entry => entry.Id, entry => entry.overrule);
        Candidates = new(plan, options, stops, MayTakeMeasures);
        Plain = new(plan, this, stops, mayChange);
    }

    public TtapOptions Options { get; }

    public Candidates Candidates { get; }

    /// <summary>With no measure that needs weighing.</summary>
    public Programme Plain { get; }

    /// <summary>Of the running that real closures take, in passenger-minutes.</summary>
    public double PriceOfClosedRuns => (_first ?? this)._priceOfLostRuns.Value;

    /// <summary>Of that which is given up by choice.</summary>
    public double PriceOfShunnedRuns => _first is null ? 0 : _priceOfLostRuns.Value - PriceOfClosedRuns;

    /// <summary>As if these works closed their line, so that smaller works can have the plan of larger ones.</summary>
    public Repertoire Shunning(IEnumerable<SectionPossession> works) =>
        new(Plain.Planned, Options with { Shunned = [.. Options.Shunned, .. works] }, _mayChange, _first ?? this);

    public bool MayTakeMeasures(Train train) => _mayChange(train) && !_overrules.Contains(train.Id);

    /// <summary>Null unless the planner diverts it, and it has such a way.</summary>
    public Train? DivertedByOrder(Train train) =>
        _overrules[train.Id].FirstOrDefault(overrule => overrule.Decision == Ruling.Divert) is { } order
            ? Candidates.QuickestDiversion(train, order.At)
            : null;

    private double PriceLostRuns()
    {
        var open = new Availability(Plain.Planned);
        return Plain.Met.Sum(train =>
        {
            var runs = Enumerable.Range(0, train.Calls.Length - 1);
            var closed = runs.Count(new Encounters(train, Plain.Planned, open, Options.Tolerance).IsLost);
            var left = Plain.WorkingsOf(train.Id).SelectMany(part => Enumerable.Range(part.First, part.Calls.Length - 1));
            return Options.Passengers.PriceOfLosing(closed, runs.Except(left).Sum(position => train.RunAfter(position).Seconds));
        });
    }
}
