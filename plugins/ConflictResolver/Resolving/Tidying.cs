using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic.Search;
using Railtakt.Core.Solving;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>Shortens runs and stops within their ranges, for which resolving has no care. The changes stay exactly as they are.</summary>
internal static class Tidying
{
    /// <summary>Of the step's whole budget.</summary>
    public const double Share = 0.08;

    public static int[] Shortened(int[] times, Instance instance, Solving solving)
    {
        if (solving.IsOver)
        {
            return times;
        }

        var problem = instance.Problem(instance.Whole, place => instance.Original[place].Allowing(instance.Duration(place, times), moves: instance.Deviation(place, times) != 0));
        var weighted = problem.Activities.Select((activity, index) => activity with { Weight = WeightOf(index) });
        problem = problem with { Activities = [.. weighted] };
        using var phase = new TimeShare(solving.Left, Math.Min(Share / Math.Max(1 - solving.Used, 1e-3), 0.9));
        var space = new SearchSpace(problem);
        var search = new LocalSearch(space, () => new FixedPrices(space)) { Incumbent = new(times, problem.Cost(times)), Start = (times, 0.05), Breeds = false, MostMembers = 1 };
        return search.Run(phase.Context).Best?.Times ?? times;

        // The problem has the restricting activities first. Objective terms and protected connections have weights by the second.
        double WeightOf(int index)
        {
            var activity = problem.Activities[index];
            var isRide = activity.Kind is ActivityKind.Run or ActivityKind.Dwell;
            var own = instance.Design.Trains is { } trains && index < instance.Restricting.Length && (isRide || activity.Rule is not null)
                ? instance.Original[instance.Restricting[index]].Weight / trains.Grid.Step.Seconds
                : 0;
            return (isRide ? 1 : 0) + own;
        }
    }
}
