using System.Globalization;
using Railtakt.ConflictResolver.Model;
using Railtakt.ConflictResolver.Resolving;
using Railtakt.ConflictResolver.Results;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;

namespace Railtakt.ConflictResolver;

/// <summary>Resolving infeasibilities in timetabling instances: chapter 5 of Polinder (2020).</summary>
[Extension(
    "resolve-conflicts",
    "Says which requirements of an impossible line plan clash, and relaxes them as cheaply as it can until there is a timetable. "
    + "After Polinder (2020), chapter 5.")]
[Figures(
    "conflicts", "relaxations", "fallbacks", "objections", "iterative_cost", "redistribution_cost", "trains", "time_step_s", "events",
    "activities")]
internal sealed class ResolveConflictsStep(ResolverOptions options) : IStep, IRuledStep
{
    private const int MostPictures = 6;

    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => plan.RequirePeriod("resolve-conflicts");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.InDesigning(rule, plan);

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = plan.WithoutVehicleLinks();
        var budget = new Budget(context);
        var instance = new Instance(plan, options, options.StatementOn(plan, options.Brief(), context));
        return instance.Design.Qualified(Resolve(instance, budget));
    }

    private StepResult Resolve(Instance instance, Budget budget)
    {
        if (instance.Design.Obstacle() is { } obstacle)
        {
            return new(Status.Infeasible, null) { Notes = [obstacle] };
        }

        var (wording, supplements) = (new Wording(instance), new Supplements(instance, options));
        var review = new Review(instance, wording, options.Feedback);
        var resolver = new Resolver(new(instance, supplements), review, options, budget.Left(0));
        resolver.Run(options.FromGivenTimes ? instance.Design.GivenTimes() : null);
        var stories = resolver.Conflicts.ConvertAll(finding => new ConflictStory(finding, instance, wording));
        var named = stories.Select((story, place) => (Name: $"{place + 1}", story)).ToList();
        named.InsertRange(0, resolver.Proof is { } proof ? [("beyond the limits", new(proof, instance, wording))] : []);
        var explained = new StepResult(Status.NoSolution, null)
        {
            Figures = [new("conflicts", stories.Count, "conflicts found"), new("fallbacks", resolver.Fallbacks), new("objections", review.Objections), .. instance.Design.Figures().Select(figure => figure with { Label = null })],
            Tables = [ConflictTable(named)],
            Charts = [.. named.Take(MostPictures).Select(conflict => conflict.story.Picture($"Conflict {conflict.Name}"))],
        };
        if (resolver.Times is not { } times)
        {
            return explained with { Status = resolver.Proof is null ? Status.NoSolution : Status.Infeasible, Notes = [.. WhyNone(resolver, named.ConvertAll(conflict => conflict.story)), .. resolver.Proof is null ? [] : Provisos(instance, review)] };
        }

        var (cost, changes) = (supplements.TotalCost(times), review.Changes(instance.Restricting, times));
        return explained with
        {
            Status = cost <= resolver.Bound + 1e-6 ? Status.Optimal : Status.Feasible,
            Plan = new RelaxedPlan(instance, options.Model, times).Build(),
            Objective = cost,
            Bound = Math.Min(resolver.Bound, cost),
            Figures = [.. explained.Figures, new("relaxations", changes.Length, "requirements relaxed; see relaxations.csv"), new("iterative_cost", resolver.IterativeCost ?? double.NaN), new("redistribution_cost", supplements.Cost(times))],
            Tables = [RelaxationTable(changes, instance, wording, times), .. explained.Tables],
            Notes = [Headline(stories, cost), .. Cautions(instance, review, times)],
        };
    }

    private static string Headline(List<ConflictStory> stories, double cost) => stories is [var first, ..] ? $"Conflict 1: {first.Headline}."
        : cost == 0 ? "The requirements do not clash."
        : "No timetable was found without relaxing, nor a conflict that proves there is none.";

    private static IEnumerable<string> Cautions(Instance instance, Review review, int[] times)
    {
        var quicker = instance.Restricting.Count(place =>
            instance.Original[place].Kind == Periodic.ActivityKind.Run && instance.Deviation(place, times) < 0);
        if (quicker > 0 && instance.Design is { Trains: not null, Plan.HasTimes: false })
        {
            yield return $"Runs that are now quicker than the line plan's min_run: {quicker}. "
                + "If that has no supplement to give up, set runs: { less_minutes: 0 }.";
        }

        if (review.Objections > 0)
        {
            yield return "The cost and its bound are within the limits, and at the prices, that the feedback rules have left.";
        }
    }

    private IEnumerable<string> WhyNone(Resolver resolver, List<ConflictStory> stories)
    {
        yield return resolver.Proof is not null ? $"No changes within the limits give a timetable. Even with every bound at its limit, {stories[0].Headline}:"
            : resolver.Conflicts.Count > options.MaxConflicts ? $"There are still conflicts after max_conflicts of {options.MaxConflicts}. Raise it, or enrich them more. The first:"
            : $"The search ended before it had a timetable. Give it more time.{(stories.Count > 0 ? " The first conflict:" : "")}";
        foreach (var (kind, text) in stories.FirstOrDefault()?.Requirements ?? [])
        {
            yield return $"{char.ToUpperInvariant(kind[0])}{kind[1..]}: {text}.";
        }
    }

    private static IEnumerable<string> Provisos(Instance instance, Review review) =>
    [
        .. review.Objections == 0 ? [] : new[] { "The limits are those that the feedback rules have left: they vetoed or reweighted the changes that would have helped." },
        .. instance.Design.Trains is { IsRounded: false, Grid.Step: var step }
            ? [$"Times and limits are rounded to steps of {step}; a finer time_step may leave more room."]
            : Array.Empty<string>(),
    ];

    private static Table ConflictTable(List<(string Name, ConflictStory Story)> conflicts) => new("clashes", ["conflict", "missed_by", "kind", "requirement"],
        [.. conflicts.SelectMany(conflict => conflict.Story.Requirements.Select(requirement => ImmutableArray.Create(conflict.Name, conflict.Story.Shortfall, requirement.Kind, requirement.Text)))])
    {
        Title = "Requirements that clash",
    };

    private static Table RelaxationTable(ImmutableArray<BoundChange> changes, Instance instance, Wording wording, int[] times) => new("relaxations", ["kind", "trains", "place", "requirement", "becomes", "change_s", "cost"],
    [
        .. changes.OrderByDescending(change => change.Cost).Select(change => ImmutableArray.Create(
            wording.KindOf(change.Activity), string.Join(", ", change.Trains.Select(train => train.Id)), string.Join(" - ", change.Points), change.Requirement,
            change.Kind == Periodic.ActivityKind.FixedTime ? wording.Clock(instance.Duration(change.Activity, times)) : wording.Text(instance.Duration(change.Activity, times)),
            $"{change.By.Seconds}", change.Cost.ToString("0.###", CultureInfo.InvariantCulture))),
    ])
    {
        Title = "Relaxations",
    };
}
