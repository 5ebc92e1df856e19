using Railtakt.Core.Solving;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Results;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>When trains are paired: algorithms 1 and 2 of Van Aken et al. (2017), which here solve at least once.</summary>
internal static class PairingProcedures
{
    public static Solution Before(Adjuster adjuster, ITurnaroundStrategy strategy, StepContext context)
    {
        var (plan, stretches) = (adjuster.Plan, adjuster.Stretches);
        var inherited = Pairing.Inherited(plan, stretches);
        var loose = Pairing.Loose(plan, stretches, [.. stretches.Select(stretch => stretch.AsPlanned())], inherited);
        return adjuster.Solve([.. inherited, .. Pairing.Pair(loose, stretches, strategy)], start: null, context);
    }

    /// <summary>Pairs on the adjusted times. Where that overloads a station, its pairs go into the model and it is solved again.</summary>
    public static Solution After(Adjuster adjuster, ITurnaroundStrategy strategy, StepContext context)
    {
        var (modelled, budget, spent) = (Pairing.Inherited(adjuster.Plan, adjuster.Stretches), new Budget(context), 0.0);
        Solution? start = null;
        for (var rounds = 1; ; rounds++)
        {
            // Half the time is kept for later rounds.
            using var round = new TimeShare(budget.Left(spent), 0.5);
            var solution = adjuster.Solve(modelled, start, round.Context);
            spent += round.Context.WorkLimit ?? 0;
            start = solution;

            // On real days the model may have gained trains, with their planned turnarounds.
            modelled = [.. solution.Layout.Links];
            if (solution.Schedule is not { } schedule)
            {
                return solution;
            }

            var added = PairLoose(solution.Layout, schedule, strategy);
            var misfits = context.Stop.IsCancellationRequested ? null : Misfits(solution, modelled, added, adjuster);
            if (misfits is null || (misfits.Count == 0 && solution.Status != Status.Optimal))
            {
                return WithRounds(rounds + 1, adjuster.Solve([.. modelled, .. added], start, budget.Left(spent)));
            }

            if (misfits.Count == 0)
            {
                context.Report(new(solution.Cost, solution.Bound));
                return WithRounds(rounds, solution with { Layout = solution.Layout with { Links = [.. modelled, .. added] } });
            }

            modelled = [.. modelled, .. misfits];
        }
    }

    private static Solution WithRounds(int rounds, Solution solution) => solution with { Figures = solution.Figures.Add(new("pairing_rounds", rounds)) };

    private static List<Link> PairLoose(Layout layout, Schedule schedule, ITurnaroundStrategy strategy)
    {
        var pieces = Piece.All(layout, schedule).ToDictionary(piece => piece.Service, piece => piece.Train);
        return Pairing.Pair(Pairing.Loose(layout.Network.Plan, layout.Stretches, [.. layout.Stretches.Select((_, index) => pieces.GetValueOrDefault(index))], layout.Links), layout.Stretches, strategy);
    }

    // The added links at the points where they break a rule; all of them if the fault cannot be placed.
    private static List<Link> Misfits(Solution solution, List<Link> links, List<Link> added, Adjuster adjuster)
    {
        if (added.Count == 0 || solution.Schedule is not { } schedule)
        {
            return [];
        }

        var faulty = adjuster.Build([.. links, .. added]).Network.Requirements.Where(requirement => !schedule.Meets(requirement, adjuster.Plan.Period)).Select(requirement => requirement.Place).ToHashSet();
        return faulty.IsSubsetOf(added.Select(PlaceOf)) ? added.FindAll(link => faulty.Contains(PlaceOf(link))) : added;

        string PlaceOf(Link link) => solution.Layout.Stretches[link.Arriving].AsPlanned().Calls[^1].Point.Value;
    }
}
