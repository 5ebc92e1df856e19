using Railtakt.Core.Checking;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap;

/// <summary>
/// Adjusts for <c>objective: passengers</c>. Harm is no sum over trains, so it goes in turns: choose measures, price each decision by the
/// journeys that it touches, solve, measure what the result really costs, and correct the measures and prices by that.
/// </summary>
internal sealed class PassengerSearch
{
    private const int MostTurns = 8;

    // Each turn may take this share of what is left, or all of that once it is little.
    private const double ShareOfTurn = 0.2;
    private const double ShareOfFirstDatedTurn = 0.6;
    private const double UsedBeforeLastTurn = 0.65;
    private const double LeastLeftPerPreparation = 2;

    // Prices are true enough if the outcome costs at most this share more than they said.
    private const double Tolerated = 0.01;
    private const double Tie = 0.5;
    private const double PriceStep = 0.7;
    private const int MostNewlyWatched = 60;

    private readonly Plan _plan;
    private readonly TtapOptions _options;
    private readonly StepContext _context;
    private readonly StepContext _search;
    private readonly Budget _budget;
    private readonly StopChanges _stops;
    private readonly HashSet<TrainId> _fixed = [];
    private bool _mayChangeTrains = true;
    private double _work;

    // The share of the step that the last turn took to its first timetable.
    private double _preparation;

    /// <param name="plan">The planned timetable.</param>
    /// <param name="options">With weights in passenger-seconds.</param>
    /// <param name="context">The step's.</param>
    /// <param name="search">That which ends in time for the report.</param>
    public PassengerSearch(Plan plan, TtapOptions options, StepContext context, StepContext search)
    {
        _plan = plan;
        _options = options;
        _context = context;
        _search = search;
        _budget = new(search);
        _stops = new(plan, options);
        Meter = new(plan, options, context.Threads);
        Measures = new(Meter, new(plan, options, _stops, MayChange), options.Passengers);
    }

    public HarmMeter Meter { get; }

    public MeasureSearch Measures { get; }

    public int Turns { get; private set; }

    private double Used => _budget.Used(_work + Meter.Work);

    private bool HasTimeForTurn => Turns < MostTurns && Used + (LeastLeftPerPreparation * _preparation) < 1;

    /// <summary>The best outcome; or, if there is none, the search that found none.</summary>
    /// <param name="prepareReport">Called once there is a timetable, so that little is left to do when the time is up.</param>
    public (Outcome? Best, Adjuster Adjuster, Solution Solution) Run(Action prepareReport)
    {
        var plain = Plain();
        var priced = Price(First(plain), earlier: null);
        Outcome? best = null;
        var ofBest = priced;
        while (true)
        {
            var (adjuster, solution) = Solve(priced, best);
            var outcome = solution.Schedule is { } schedule ? new Outcome(priced.Programme, solution, schedule, Meter, _options.Passengers) : null;
            if (best is null && priced.Programme.Plan != _plan && (outcome is null || BreaksRules(outcome)))
            {
                // The user's rules were written for the planned trains, and come before any measure.
                _mayChangeTrains = outcome is not null && Turns == 1 && _fixed.Count > 0;
                plain = Plain();
                priced = Price(First(plain), earlier: null);
                continue;
            }

            var isBetter = outcome is not null && (best is null || (IsBetter(outcome, best) && !BreaksRules(outcome)));
            if (best is null && isBetter)
            {
                prepareReport();
            }

            best = isBetter ? outcome : best;
            ofBest = isBetter ? priced : ofBest;
            if (Environment.GetEnvironmentVariable("DBG") is not null && outcome is not null) Console.Error.WriteLine($"DBG turn {Turns} used {_budget.Used(0):0.00} {solution.Status} base {priced.Foreseen / 60:0} cost {solution.Cost / 60:0} bound {solution.Bound / 60:0} harm {outcome.Loss.Planned / 60:0} prices {outcome.Prices / 60:0} total {outcome.Total / 60:0} losing {outcome.Losing.Count} unserved {outcome.Unserved.Count} watched {priced.Tariff.Watched.Count} offered {Measures.Offered.Count} measures {string.Join("; ", priced.Programme.Measures.Select(m => $"{m.Name[..Math.Min(m.Name.Length, 32)]} +{m.Gain / 60:0} -{Burden.Of(m, outcome) / 60:0}"))}");
            if (best is null || outcome is null || !HasTimeForTurn || Next(priced, outcome, ofBest, best, plain) is not { } next)
            {
                return (best, adjuster, solution);
            }

            priced = next;
            if (!HasTimeForTurn)
            {
                return (best, adjuster, solution);
            }
        }
    }

    // Of two that cost the same, the first is kept unless only the second is proven.
    private static bool IsBetter(Outcome outcome, Outcome best) =>
        outcome.Total < best.Total + (outcome.Solution.Status == Status.Optimal && best.Solution.Status != Status.Optimal ? Tie : -Tie);

    private bool MayChange(Train train) => _mayChangeTrains && !_fixed.Contains(train.Id)
        && !_plan.Repeats.Any(repeat => repeat.Starts.Contains(train.Calls[0].Departure));

    // Over days, a diversion means a hard search. It waits until the plan without any is proven.
    private Programme First(Programme plain) => _plan.Dates is null ? Measures.WithClearDiversions(plain, _search.Stop) : plain;

    private Programme Plain() => new(_plan, _options, _stops, MayChange);

    private bool BreaksRules(Outcome outcome)
    {
        if (_context.Rules.IsEmpty || outcome.Programme.Plan == _plan || outcome.Solution.Schedule is not { } schedule)
        {
            return false;
        }

        var adjusted = new AdjustedPlan(outcome.Solution.Layout, schedule, _options, _context.Rules).Plan;
        var conflicts = Checker.Check(adjusted, _context.Rules).Where(conflict => !conflict.IsKept).ToList();
        var named = conflicts.SelectMany(conflict => conflict.Trains).ToHashSet();
        _fixed.UnionWith(named.Concat(adjusted.Trains.Where(train => named.Contains(train.Id)).Select(train => train.Original ?? train.Id)));
        return conflicts.Count > 0;
    }

    private (Adjuster, Solution) Solve(Priced priced, Outcome? start)
    {
        var used = Used;
        double? prepared = null;
        var isLast = ++Turns == MostTurns || priced.IsFinal;
        var watched = priced.Tariff.Watched.SelectMany(change => new[] { change.Arrival.Train, change.Departure.Train });
        var adjuster = new Adjuster(priced.Programme.Plan, _options with { SunkCost = priced.Foreseen }, _context)
        {
            Passengers = new(priced.Tariff, _options.Passengers),
        };
        adjuster.Include(watched.Concat(start?.Modelled ?? []));
        var left = _budget.Left(_work + Meter.Work);
        using var turn = new TimeShare(left, isLast ? 1 : start is null && _plan.Dates is not null ? ShareOfFirstDatedTurn : ShareOfTurn);
        var solution = adjuster.Solve(start is null ? null : start.Solution with { IsForeign = true }, turn.Context with { Report = Report });

        // Where rules make even the first timetable hard to find, it gets all the time.
        if (solution.Status == Status.NoSolution && start is null && !isLast)
        {
            solution = adjuster.Solve(start: null, _budget.Left(_work) with { Report = Report });
        }

        _work += (turn.Context.WorkLimit ?? 0) * (solution.Status == Status.Optimal ? ShareOfTurn : 1);
        _preparation = _search.WorkLimit is null ? prepared - used ?? 0 : 0;
        return (adjuster, solution);

        void Report(StepProgress progress)
        {
            prepared ??= Used;
            _search.Report(new((priced.Foreseen + progress.Best) / 60, (priced.Foreseen + progress.Bound) / 60));
        }
    }

    private Priced Price(Programme programme, Priced? earlier)
    {
        var rides = Meter.RidesOf(programme.Workings);
        var tariff = TariffOf(programme, rides, without: null);
        if (earlier is not null)
        {
            var watched = earlier.Tariff.Watched.Select(change => (change.Arrival, change.Departure)).ToHashSet();
            tariff.Watched.AddRange(tariff.Interchanges.Where(change => watched.Contains((change.Arrival, change.Departure))));
        }

        return new(programme, tariff, rides, Meter.Of(rides).Planned + programme.PriceOf(programme.Workings));
    }

    private Tariff TariffOf(Programme programme, Rides rides, (Rides, bool[])? without) =>
        new(programme.Plan, rides, Flows.In(Meter, rides, _options.MaxDelay.Seconds, without), Meter.Travellers.MinTransfer);

    // Null if another turn would search the same again.
    private Priced? Next(Priced priced, Outcome outcome, Priced ofBest, Outcome best, Programme plain)
    {
        var isMispriced = outcome.Total > (1 + Tolerated) * (Foreseen(priced) + outcome.Solution.Cost);
        if (isMispriced)
        {
            Correct(priced, outcome);
        }

        var isProven = best.Solution.Status == Status.Optimal;
        var mayDivert = (isProven || _plan.Dates is null) && !(isMispriced && priced == ofBest && isProven);
        var programme = Used < UsedBeforeLastTurn ? Revised(best, ofBest, plain, mayDivert) : best.Programme;
        return _search.Stop.IsCancellationRequested || priced.IsFinal ? null
            : programme != best.Programme ? Price(programme, ofBest)
            : isMispriced && Used < UsedBeforeLastTurn && priced.Programme == programme ? priced
            : isProven ? null
            : ofBest with { IsFinal = true };
    }

    // One diversion more or less at a time, or the outcome would not say which was good.
    private Programme Revised(Outcome best, Priced priced, Programme plain, bool mayDivert)
    {
        var programme = Measures.WithRemedies(best, _search.Stop);
        var trueShare = Math.Clamp((best.Total - Foreseen(priced)) / Math.Max(best.Solution.Cost, 1), 0, 1);
        return Measures.Dearest(best, trueShare) is { } dear
            ? programme.Measures.Remove(dear).Aggregate(plain, (kept, measure) => kept.With(measure) ?? kept)
            : mayDivert ? Measures.WithOneMoreDiversion(programme, _search.Stop) : programme;
    }

    private double Foreseen(Priced priced) =>
        priced.Foreseen + (60 * _options.Passengers.StationPrice * new StationService(_plan, [.. priced.Programme.Workings]).Unserved.Count);

    // Each price assumed that all other trains run on time.
    private void Correct(Priced priced, Outcome outcome)
    {
        var (programme, tariff, rides, _) = priced;
        if (outcome.Losing.Count > 0)
        {
            var isLost = Array.ConvertAll(rides.All, ride => IsLost(rides.Workings[ride.Working].Train, ride.First));
            tariff.Raise(TariffOf(programme, rides, (outcome.Rides, isLost)), IsLost, PriceStep);
            tariff.Raise(TariffOf(programme, outcome.Rides, without: null), (_, _) => true, PriceStep);
            var stranded = rides.All.Where((ride, number) => isLost[number]).Select(ride => (rides.Workings[ride.Working], ride));
            foreach (var station in outcome.Unserved.Select(point => Meter.Travellers.Territory.Numbers.GetValueOrDefault(point, -1)))
            {
                var serving = stranded.Where(lost => lost.ride.From == station || lost.ride.To == station).ToList();
                var share = 60 * _options.Passengers.StationPrice / Math.Max(serving.Count / 4.0, 1);
                serving.ForEach(lost => tariff.Of(lost.Item1.Train)?.Boarding[lost.ride.First] += share);
            }
        }

        var broken = tariff.Interchanges.Except(tariff.Watched).Where(outcome.Breaks).OrderByDescending(change => change.Seconds);
        tariff.Watched.AddRange([.. broken.Take(MostNewlyWatched)]);

        bool IsLost(TrainId train, int position) => outcome.DelayOf(new(train, position, IsArrival: false)) is null;
    }

    /// <summary>A programme with its prices, and what it costs if nothing is in its trains' way.</summary>
    private sealed record Priced(Programme Programme, Tariff Tariff, Rides Rides, double Foreseen)
    {
        /// <summary>Whether nothing is left to correct, so that the search may take all the time.</summary>
        public bool IsFinal { get; init; }
    }
}
