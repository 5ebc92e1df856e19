using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>
/// Anneals a timetable in which only wishes give way, each at its price. That is as quick as finding any timetable, so there is
/// a result from the start, and a complete solution to hint for every conflict. It fails where runs or intervals must change.
/// </summary>
internal sealed class SoftWishes(Instance instance, Solving solving)
{
    // Of the cheapest wish's weight: enough to keep stops short.
    private const double RideWeight = 0.01;

    private readonly HashSet<int> _wishes = [.. instance.Design.Trains?.WishActivities.Where(instance.Restricts) ?? instance.Restricting.Where(place => instance.Original[place].Kind is not (ActivityKind.Run or ActivityKind.Dwell))];

    public int[]? Search(int[]? start, double share)
    {
        var soft = _wishes.Where(place => instance.Leeways[place] is not { Less: 0, More: 0 }).ToHashSet();
        if (soft.Count == 0 || solving.IsOver
            || new SearchSpace(instance.Problem(instance.Whole, place => soft.Contains(place) ? instance.Widest(place) : instance.Current[place])) is not { IsContradictory: false } space)
        {
            return null;
        }

        var (period, shapes) = (space.Problem.Period, new Dictionary<(int, Leeway), Shape>());
        var rideWeight = RideWeight * soft.Min(place => Math.Max(instance.Leeways[place].LessWeight, instance.Leeways[place].MoreWeight));
        List<CostTerm> prices =
        [
            .. soft.Select(place => new CostTerm(instance.Original[place].From, instance.Original[place].To, ShapeOf(instance.Original[place].Span, instance.Leeways[place]), instance.Widest(place).Lower, 1)),
            .. space.Problem.Activities.Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell).Select(ride => new CostTerm(ride.From, ride.To, space.Slack, ride.Lower, rideWeight)),
        ];
        using var phase = new TimeShare(solving.Left, share);
        var (best, work) = new LocalSearch(space, () => new FixedPrices(space, prices)) { Start = start is null ? null : (start, 0.05), Breeds = false, MostMembers = 1, GivesUpAt = 0.7, IsBrief = instance.Wide.Events < 400 }.Run(phase.Context);
        solving.Work += work;
        return best?.Times;

        Shape ShapeOf(int span, Leeway leeway) => shapes.TryGetValue((span, leeway), out var shape) ? shape : shapes[(span, leeway)] = new(period, slack =>
            slack > leeway.Less + span + leeway.More ? Math.Max(leeway.Less * leeway.LessWeight, leeway.More * leeway.MoreWeight)
                : (leeway.LessWeight * Math.Max(leeway.Less - slack, 0)) + (leeway.MoreWeight * Math.Max(slack - leeway.Less - span, 0)));
    }
}
