using Railtakt.Core.Editing;
using Railtakt.Core.Periodic;
using Railtakt.Core.Solving;
using Railtakt.Spot.Search;

namespace Railtakt.Spot.Fitting;

/// <summary>Puts cancelled trains back where the others can make room, and anneals the timetable on the true objective.</summary>
internal sealed class Polish(Judge judge, PotOptions options, StepContext context)
{
    private const double ShareForAllTrains = 0.5;
    private const double ShareForSomeTrains = 0.25;
    private const double ShareForOneChoice = 0.1;

    private readonly Plan _ideal = judge.Ideal.Timetable;
    private readonly Budget _budget = new(context);
    private double _work;

    private bool IsStopped => context.Stop.IsCancellationRequested;

    public Verdict Run(Verdict? fitted, Plan? unruly = null)
    {
        var best = fitted ?? judge.Evaluate(_ideal.RemoveTrains(_ => true) with { Timing = Timing.Designed });
        if (best.Timetable.Trains.Length < _ideal.Trains.Length && Anneal(best, [.. _ideal.Trains.Select(train => train.Id)], ShareForAllTrains, isBrief: true) is { } whole)
        {
            // It is the start even if it is still worse, since it has had no time yet.
            best = Better(best, whole);
            return Better(best, Anneal(whole, [], 1, isBrief: false));
        }

        best = WithRoomForRules(best);

        // The heuristic may have chosen the right trains, and missed only what a rule asks of those that are left.
        if (unruly?.Trains.Length > best.Timetable.Trains.Length)
        {
            HashSet<TrainId> chosen = [.. unruly.Trains.Select(train => train.Id)];
            best = Better(best, Anneal(judge.Evaluate(unruly), chosen, ShareForSomeTrains, isBrief: true));
        }

        var running = best.Timetable.Trains.Select(train => train.Id).ToHashSet();
        var sets = Directions.Cancelled(Directions.Of(_ideal.Trains), [.. _ideal.Trains.Select(train => running.Contains(train.Id))]);
        for (var place = 0; place < sets.Count && _budget.Used(_work) < ShareForAllTrains + ShareForSomeTrains; place++)
        {
            best = Better(best, Anneal(best, [.. sets[place].Select(train => _ideal.Trains[train].Id)], ShareForSomeTrains / Math.Min(sets.Count - place, 5), isBrief: true));
        }

        return Better(best, Anneal(best, [], 1, isBrief: false));
    }

    // Where a rule has room for fewer trains, the others' rules decide which can go. The cheapest to lose are tried first.
    private Verdict WithRoomForRules(Verdict best)
    {
        for (var kept = _ideal; judge.Brief.Statement is not null && !IsStopped && Fewer(kept) is [var cheapest, ..] choices;)
        {
            var found = choices.TakeWhile(_ => _budget.Used(_work) < ShareForAllTrains + ShareForSomeTrains)
                .Select(choice => Anneal(choice, [.. choice.Timetable.Trains.Select(train => train.Id)], ShareForOneChoice, isBrief: true));
            if (found.FirstOrDefault(verdict => verdict is not null) is { } fitted)
            {
                return Better(best, fitted);
            }

            kept = cheapest.Timetable;
        }

        return best;
    }

    // The plan without one of the trains that a rule has no room for, and without its way back.
    private List<Verdict> Fewer(Plan plan)
    {
        var design = new Design(plan, judge.Brief);
        var crowded = design.OverfullByRules().Take(1).SelectMany(resource => resource.Holds)
            .Select(hold => design.Trains?.Events.ElementAtOrDefault(hold.Event).Train).ToHashSet();
        return
        [
            .. from set in Directions.Cancelled(Directions.Of(plan.Trains), new bool[plan.Trains.Length])
               let gone = set.Select(train => plan.Trains[train].Id).ToHashSet()
               where !IsStopped && gone.Any(train => crowded.Contains(train))
               let verdict = judge.Evaluate(plan.RemoveTrains(train => gone.Contains(train.Id)))
               orderby verdict.Cost
               select verdict,
        ];
    }

    private Verdict Better(Verdict best, Verdict? other)
    {
        best = other?.Cost < best.Cost ? other : best;
        context.Report(new(best.Cost, null));
        return best;
    }

    // Each part of the preparation takes a noticeable time on a national network, so the stop is heeded between them.
    private Verdict? Anneal(Verdict start, HashSet<TrainId> added, double share, bool isBrief)
    {
        if (IsStopped)
        {
            return null;
        }

        using var phase = new TimeShare(_budget.Left(_work), share);
        var running = start.Timetable.Trains.ToDictionary(train => train.Id);
        var plan = _ideal.RemoveTrains(train => !running.ContainsKey(train.Id) && !added.Contains(train.Id));
        var (budget, design) = (new Budget(phase.Context), new Design(plan, judge.Brief));
        if (IsStopped || design.Obstacle() is not null)
        {
            return null;
        }

        var network = options.PassengersIn(design);
        if (IsStopped || network.Pairs.IsEmpty)
        {
            return null;
        }

        var search = new DirectSearch(network, judge.Brief) { Start = design.Trains?.TimesIn(plan.ChangeTrains(train => running.GetValueOrDefault(train.Id, train))), IsBrief = isBrief };
        if (IsStopped || search.Space.IsContradictory)
        {
            return null;
        }

        // Cancellations and stranded passengers are a constant that the search does not know of. Added trains change it.
        double? constant = added.Count == 0 ? start.Cost - start.Routing.Cost : null;
        var (best, work) = search.Run(budget.Left(0) with { Report = progress => context.Report(new(progress.Best + constant, null)) });
        _work += work;
        return best is null ? null : judge.Evaluate(design, best.Times);
    }
}
