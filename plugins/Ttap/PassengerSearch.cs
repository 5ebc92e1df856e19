using Railtakt.Core.Checking;
using Railtakt.Core.Solving;
using Railtakt.Core.Travel;
using Railtakt.Events;
using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Results;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap;

/// <summary>
/// Adjusts for <c>objective: passengers</c>. Harm is no sum over trains, so it goes in turns: choose measures, price each decision by the
/// journeys that it touches, solve, measure what the result really costs, and correct the measures and prices by that.
/// </summary>
internal sealed class PassengerSearch
{
    // A trial of other measures that ends in a proof does not count as long.
    private const int MostLongTurns = 8;
    private const int MostTurns = 16;

    private const double UsedBeforeLastTurn = 0.65;
    private const double LeastLeftPerPreparation = 2;

    // Days that take longer to price have no time for several turns.
    private const double MostUsedBeforeWeighing = 0.04;

    private readonly Plan _plan;
    private readonly TtapOptions _options;
    private readonly StepContext _context;
    private readonly StepContext _search;
    private readonly Budget _budget;
    private readonly Weighing _weighing;
    private readonly MeasureSearch _measures;
    private readonly Pricing _pricing;
    private readonly HashSet<TrainId> _fixed = [];
    private double _work;
    private int _longTurns;

    // The share of the step that the last turn took to its first timetable.
    private double _preparation;

    /// <param name="plan">The planned timetable.</param>
    /// <param name="options">With weights in passenger-seconds.</param>
    /// <param name="context">The step's.</param>
    /// <param name="search">That which ends in time for the report.</param>
    /// <param name="meter">That of an earlier search of this plan, if any.</param>
    public PassengerSearch(Plan plan, TtapOptions options, StepContext context, StepContext search, HarmMeter? meter = null)
    {
        _plan = plan;
        _options = options;
        _context = context;
        _search = search;
        _budget = new(search);
        Meter = meter ?? new(plan, new(plan, options.HabitsIn(plan)), context.Threads);
        _weighing = new(Meter, search.Stop);
        _measures = new(_weighing);
        _pricing = new(Meter, _weighing, options, search.Stop);
    }

    public HarmMeter Meter { get; }

    /// <inheritdoc cref="Weighing.Offered"/>
    public Dictionary<(Repertoire Repertoire, string Name), double> Offered => _weighing.Offered;

    /// <summary>False if there was no timetable with measures.</summary>
    public bool MayChangeTrains { get; private set; } = true;

    public int Turns { get; private set; }

    /// <summary>Whether trains have ways round the works that there was no time to weigh.</summary>
    public bool HasSkippedDiversions(Programme result) =>
        !_options.IsHurried && !_measures.HasWeighedDiversions && !result.Measures.Any(measure => measure.Diverts)
        && result.Repertoire.Candidates.Diversions(result).Any();

    private double Used => _budget.Used(_work + Meter.Work);

    private bool HasTimeForTurn => !_options.IsHurried && Turns < MostTurns && _longTurns < MostLongTurns && Used + _preparation < 1;

    private bool IsEarly => Used < UsedBeforeLastTurn && Used + (LeastLeftPerPreparation * _preparation) < 1;

    /// <summary>The best outcome; or, if there is none, the search that found none.</summary>
    /// <param name="prepareReport">Called once there is a timetable, so that little is left to do when the time is up.</param>
    /// <param name="last">Of an earlier search of this plan, to start from.</param>
    public (Outcome? Best, Adjuster Adjuster, Solution Solution) Run(Action prepareReport, LastPlan? last = null)
    {
        var resumed = last?.Measured?.Outcome;
        var standings = new Standings();
        var priced = resumed is null ? First() : Like(resumed, last?.Searched ?? resumed.Programme);
        var agenda = new Agenda(standings, _pricing, _measures, _options.MayShun(_context))
        {
            AwaitsDiversions = _plan.Dates is not null && !_options.IsHurried && Used < MostUsedBeforeWeighing
                && _measures.HasClearDiversion(priced.Programme),
        };
        while (true)
        {
            var isFirst = standings.Lead is null;
            var (adjuster, solution) = Solve(priced, agenda, agenda.Start ?? resumed);
            var outcome = solution.Schedule is { } schedule ? new Outcome(priced, solution, schedule, Meter) : null;
            if (isFirst && outcome is null && !priced.Programme.Repertoire.Options.Shunned.IsEmpty)
            {
                // An overrule may need a stretch that the earlier search gave up.
                priced = First();
                resumed = null;
                continue;
            }

            if (isFirst && MayChangeTrains && priced.Programme.Plan != _plan && (outcome is null || BreaksRules(outcome)))
            {
                // The user's rules were written for the planned trains, and come before any measure.
                _fixed.UnionWith(outcome is null && Turns == 1 ? RuledTrains() : []);
                MayChangeTrains = Turns == 1 && _fixed.Count > 0;
                priced = First();
                continue;
            }

            if (outcome is not null && standings.WouldTake(outcome) && (isFirst || !BreaksRules(outcome)))
            {
                standings.Take(outcome);
            }

            if (isFirst && outcome is not null)
            {
                prepareReport();
            }

            if (outcome is null || !HasTimeForTurn || agenda.Next(outcome, IsEarly) is not { } next || !HasTimeForTurn)
            {
                return (standings.Result, adjuster, solution);
            }

            priced = next;
        }
    }

    private bool MayChange(Train train) => MayChangeTrains && !_fixed.Contains(train.Id)
        && !_plan.IsRepeat(train.Calls[0].Departure);

    private Priced First()
    {
        var plain = new Repertoire(_plan, _options, MayChange).Plain;
        return _pricing.Of(_plan.Dates is null ? _measures.WithClearDiversions(plain) : plain);
    }

    private Priced Like(Outcome earlier, Programme searched)
    {
        var repertoire = new Repertoire(_plan, _options, MayChange);
        var shunned = earlier.Programme.Repertoire.Options.Shunned;
        var programme = searched.CarriedTo(shunned.IsEmpty ? repertoire : repertoire.Shunning(shunned));
        var isAlike = _options.Disturbed.SequenceEqual(earlier.Programme.Repertoire.Options.Disturbed) && _plan.Trains
            .All(train => programme.Current(train).Calls.SequenceEqual(earlier.Programme.Current(train).Calls));
        return isAlike ? earlier.Priced with { Programme = programme, IsFinal = false } : _pricing.Of(programme, earlier.Priced);
    }

    private IEnumerable<TrainId> RuledTrains()
    {
        var layout = new Adjuster(_plan, _options, _context).Build([]);
        var network = layout.Network;
        return
            from requirement in network.Requirements
            where layout.OwnRules.Contains(requirement.Rule)
            let timed = requirement.Events().Where(id => id != EventId.Clock).Select(id => network[id].Service)
            from service in timed.Concat(requirement.Decisions().SelectMany(decision => network.Choices[decision.Index].Services))
            select network.Services[service].Train.Id;
    }

    // Checking days takes long, so without rules it is kept for diversions.
    private bool BreaksRules(Outcome outcome)
    {
        var hasNewDiversions = !_options.IsHurried && outcome.Programme.Measures.Any(measure => measure.Diverts);
        var isDoubtful = !_context.Rules.IsEmpty || _plan.Dates is null || hasNewDiversions;
        if (!isDoubtful || outcome.Programme.Plan == _plan || outcome.Solution.Schedule is not { } schedule)
        {
            return false;
        }

        var adjusted = new AdjustedPlan(outcome.Solution.Layout, schedule, _options, _context.Rules).Plan;
        var conflicts = Checker.Check(adjusted, _context.Rules).Where(conflict => !conflict.IsKept).ToList();
        var named = conflicts.SelectMany(conflict => conflict.Trains).ToHashSet();
        var originals = adjusted.Trains.Where(train => named.Contains(train.Id)).Select(train => train.Original ?? train.Id);
        _fixed.UnionWith(named.Concat(originals));
        return conflicts.Count > 0;
    }

    private (Adjuster, Solution) Solve(Priced priced, Agenda agenda, Outcome? start)
    {
        var best = agenda.Start;
        var used = Used;
        var isLast = ++Turns == MostTurns || _longTurns == MostLongTurns - 1 || priced.IsFinal || _options.IsHurried;
        var watched = priced.Tariff.Watched.SelectMany(change => new[] { change.Arrival.Train, change.Departure.Train });
        var options = priced.Programme.Repertoire.Options with { SunkCost = priced.Foreseen };
        var adjuster = new Adjuster(priced.Programme.Plan, options, _context)
        {
            Passengers = new(priced.Tariff, _options.Passengers),
        };
        adjuster.Include(watched.Concat(start?.Modelled ?? []));
        using var turn = new Turn(_budget.Left(_work + Meter.Work), priced, best, isLast, agenda.AwaitsDiversions);
        double? prepared = null;
        var earlier = start is null ? null : start.Solution with { IsForeign = true };
        var solution = adjuster.Solve(earlier, turn.Context with { Report = Report });

        // Where rules make even the first timetable hard to find, it gets all the time.
        if (solution.Status == Status.NoSolution && best is null && !isLast)
        {
            solution = adjuster.Solve(start: null, _budget.Left(_work) with { Report = Report });
        }

        _work += turn.WorkOf(solution);
        _longTurns += solution.Status == Status.Optimal && priced.Programme != best?.Programme ? 0 : 1;
        _preparation = _search.WorkLimit is null ? prepared - used ?? 0 : 0;
        return (adjuster, solution);

        void Report(StepProgress progress)
        {
            prepared ??= Used;
            turn.Follow(progress, prepared.Value);
            _search.Report(new((priced.Foreseen + progress.Best) / 60, (priced.Foreseen + progress.Bound) / 60));
        }
    }
}
