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
