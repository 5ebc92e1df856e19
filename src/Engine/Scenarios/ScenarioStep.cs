using System.Reflection;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Engine.Plugins;
using Railtakt.Engine.Scripts.Review;
using Railtakt.Optimisation;

namespace Railtakt.Engine.Scenarios;

/// <summary>A step as a scenario states it. What it finds wrong with its input is laid at its line.</summary>
internal sealed record ScenarioStep(IStep Step, ISolver Solver, Duration? TimeLimit, SourceLocation Location)
{
    public string Name => ExtensionAttribute.NameOf(Step);

    public string Summary => Step.GetType().GetCustomAttribute<ExtensionAttribute>()?.Summary ?? "";

    /// <summary>Unique in the scenario, and fit for a file's name.</summary>
    public string Label { get; private init; } = "";

    public StepReview Review { get; init; } = new();

    /// <summary>Whether a script or a plugin comes before it, so that the network does not tell what it will get.</summary>
    public bool FollowsOwnStep { get; private init; }

    /// <summary>Whether the times that rules mean by "as planned" are still to come, from a line plan or for a later step.</summary>
    public bool MakesPlannedTimes { get; private init; }

    private bool IsBuiltIn => Catalog.BuiltIn.Extensions.Any(extension => extension.Constructor.DeclaringType == Step.GetType());

    public static ImmutableArray<ScenarioStep> Labelled(ImmutableArray<ScenarioStep> steps, bool hasTimes)
    {
        var firstAdjusting = steps.ToList().FindIndex(step => step.Step.PossessionRole == PossessionRole.Adjusts);
        var names = steps.Select(step => FitForFiles(step.Name)).ToList();
        return
        [
            .. steps.Select((step, index) => step with
            {
                Label = names.Count(name => name == names[index]) == 1 ? names[index] : $"{names[index]}-{index}",
                FollowsOwnStep = steps.Take(index).Any(earlier => !earlier.IsBuiltIn),
                MakesPlannedTimes = firstAdjusting < 0 ? !hasTimes : index < firstAdjusting,
            }),
        ];
    }

    /// <summary>
    /// Finds before the run what a step would lack. Built-in steps may add times and clear closures; others may add anything.
    /// </summary>
    public static void CheckInputs(ImmutableArray<ScenarioStep> steps, Plan input, Dating? dating, ProblemList problems)
    {
        var plan = steps.Any(step => step.Step.PossessionRole == PossessionRole.Adjusts) ? input with { Possessions = [] } : input;
        foreach (var (index, step) in steps.Index())
        {
            plan = dating is not null && index == Dating.FirstStep(steps) ? plan with { Dates = dating.Dates } : plan;
            problems.Collect(() => step.Located(() => step.Checked(plan)));
            if (!step.IsBuiltIn)
            {
                return;
            }

            plan = plan with { Timing = Timing.Designed };
        }
    }

    /// <summary>What the steps cannot honour of some rules, as far as the network tells before they run.</summary>
    public static List<string> ForeseenReservations(ImmutableArray<ScenarioStep> steps, ImmutableArray<IOperatingRule> rules, Plan plan)
    {
        var reservations = new List<string>();
        foreach (var step in steps.Where(step => !step.FollowsOwnStep && !rules.IsEmpty))
        {
            var reach = step.ReachIn(plan, rules);
            reservations.AddRange(step.ReservationsWithin(reach));
            (plan, rules) = (reach.Part, reach.Rules);
        }

        return [.. reservations.Distinct()];
    }

    /// <summary>With the rules that bind its result, and the steps after it.</summary>
    public (StepResult Result, ImmutableArray<IOperatingRule> Rules) Run(Plan plan, StepContext context) => Located(() =>
    {
        var reach = ReachIn(Checked(plan), context.Rules);
        return (Review.Around(plan, () => RunWithin(reach, plan, context)), reach.Rules);
    });

    private StepResult RunWithin(Reach reach, Plan plan, StepContext context)
    {
        List<string> reservations = [.. FollowsOwnStep ? ReservationsWithin(reach) : NotesOnEnded(reach)];
        var rules = AsShown(reach.Rules);
        var result = Step.Run(plan, context with { Rules = rules });
        var failures = rules.OfType<StepRule>().Where(rule => rule.Failure is not null).Select(rule => $"The step {Name} {rule.Failure}");
        return result with { Notes = [.. reservations, .. failures, .. result.Notes] };
    }

    private Reach ReachIn(Plan plan, ImmutableArray<IOperatingRule> rules)
    {
        if (rules.IsEmpty || Located(() => (Step as IPartialStep)?.PartOf(plan)) is not { } part)
        {
            return new(plan, rules, Ended: []);
        }

        var ends = rules.ToLookup(rule => RuleReach.GoesBeyond(rule, part, plan));
        return new(part, [.. ends[false]], [.. ends[true]]);
    }

    private IEnumerable<string> ReservationsWithin(Reach reach)
    {
        var each = AsShown(reach.Rules).Select(rule => (Rule: rule, Words: Ask(rule))).ToList();
        var honoured = each.Where(one => one.Words.Count == 0).Select(one => one.Rule).ToList();
        var reserved = each.SelectMany(one => one.Words).Concat(honoured.Count > 1 ? Ask(new RuleSet(honoured)) : []);
        return NotesOnEnded(reach).Concat(reserved.Select(words => $"The step {Name} {words}"));

        List<string> Ask(IOperatingRule rule) => Step is IRuledStep ruled ? [.. ruled.ReservationsOn(rule, reach.Part)] : [];
    }

    private IEnumerable<string> NotesOnEnded(Reach reach) =>
        from rule in reach.Ended
        select $"The step {Name} leaves out {Reservations.FullNameOf(rule)}, which reaches beyond its part of the network. "
            + "So do the steps after it.";

    private ImmutableArray<IOperatingRule> AsShown(IEnumerable<IOperatingRule> rules) =>
        Step is IRuledStep ? [.. rules.Select(rule => new StepRule(rule, MakesPlannedTimes))] : [.. rules];

    private Plan Checked(Plan plan)
    {
        Step.CheckInputs(Step.NeedsPeriod ? plan.RequirePeriod(Name) : plan);
        return plan;
    }

    private T Located<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException bad) when (bad.Problems.Any(problem => problem.Location == SourceLocation.ThisStep))
        {
            throw new BadInputException([.. bad.Problems.Select(AtOwnLine)]);
        }
    }

    private InputProblem AtOwnLine(InputProblem problem) =>
        problem.Location == SourceLocation.ThisStep ? problem with { Location = Location } : problem;

    private static string FitForFiles(string name)
    {
        var stem = name.Replace(".csx", "", StringComparison.Ordinal);
        return string.Concat(stem.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'));
    }

    /// <param name="Part">What a step passes on of a plan, as far as rules care.</param>
    /// <param name="Rules">Those that go on.</param>
    /// <param name="Ended">Those that reach beyond it.</param>
    private sealed record Reach(Plan Part, ImmutableArray<IOperatingRule> Rules, ImmutableArray<IOperatingRule> Ended);
}
