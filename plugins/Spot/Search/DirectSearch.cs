using Railtakt.Core.Passengers;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;

namespace Railtakt.Spot.Search;

/// <summary>Minimises the perceived travel time: first with each line's trains evenly spaced, which is far easier, then with every train free.</summary>
/// <param name="Network">The passengers and the problem.</param>
/// <param name="Brief">What the problem was built from.</param>
internal sealed record DirectSearch(PassengerNetwork Network, DesignBrief Brief)
{
    private const double EvenShare = 0.85;

    // Temperatures at which a timetable keeps its outline, and at which it only settles.
    private const double Mild = 0.3;
    private const double Settling = 0.03;

    /// <summary>Times, valid or not, whose outline is to be kept.</summary>
    public int[]? Start { get; init; }

    /// <summary>Whether any valid timetable will do.</summary>
    public bool IsBrief { get; init; }

    public SearchSpace Space { get; } = new(Network.Problem);

    public (Solution? Best, double Work) Run(StepContext context)
    {
        var (budget, free) = (new Budget(context), Search(Space));
        var (best, work) = (default(Solution), 0.0);
        if (!context.Stop.IsCancellationRequested && EvenSpace() is { } even)
        {
            using var phase = new TimeShare(budget.Left(0), EvenShare);
            (best, work) = (Search(even) with { GivesUpAt = 0.5 }).Run(phase.Context with { Report = context.Report });
        }

        if (best is not null && !IsBrief)
        {
            Continue(free with { Start = (best.Times, Settling), Breeds = false });
        }

        // With time to spare, timetables that are far from even get their chance.
        if (best is null || (!IsBrief && budget.Used(work) < 0.9))
        {
            Continue(free);
        }

        return (best, work);

        void Continue(LocalSearch search)
        {
            var further = (search with { Incumbent = best ?? search.Incumbent }).Run(budget.Left(work));
            (best, work) = (further.Best, work + further.Work);
        }
    }

    // Null where even intervals are impossible, or make nothing easier.
    private SearchSpace? EvenSpace()
    {
        var even = Network.Design.Trains is { } trains ? new SearchSpace(new Design(trains.Plan, Brief with { Intervals = Intervals.Even }).Problem) : null;
        return even is { IsContradictory: false } && even.Contraction.Nodes < Space.Contraction.Nodes ? even : null;
    }

    private LocalSearch Search(SearchSpace space)
    {
        var transfers = new TransferPrices(Network, space);
        return new(space, () => new PassengerGuide(Network, space, transfers))
        {
            Bound = LowerBound.Total(Network),
            IsBrief = IsBrief,
            Start = Start is null ? null : (Start, Mild),
            Incumbent = Start is not null && space.Problem.Holds(Start) ? new(Start, new Routing(Network).Under(Start).Cost) : null,
        };
    }
}
