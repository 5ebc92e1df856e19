using System.ComponentModel;

namespace Railtakt.Core.Periodic.Building;

/// <summary>How much freedom a step has where the network gives no ranges. The steps that design timetables share these.</summary>
internal record LinePlanOptions : IExtensionOptions
{
    /// <summary>How much longer than planned a run may be.</summary>
    [Description("How much longer than planned a run without a max_run may be.")]
    public Duration RunSlack { get; init; }

    /// <summary>How much longer than its least a stop may be.</summary>
    [Description("How much longer than its least a stop without a max_dwell may be. It may always be as long as planned.")]
    public Duration DwellSlack { get; init; } = Duration.Minutes(5);

    /// <summary>To what a stop may be shortened.</summary>
    [Description("To what a stop without a min_dwell may be shortened. Default: no stop is shorter than planned.")]
    public Duration? MinDwell { get; init; }

    /// <summary>The grid of all times.</summary>
    [Description("The grid of all times. Default: the coarsest, up to 1min, that states the input exactly.")]
    public Duration? TimeStep { get; init; }

    /// <summary>Further prices.</summary>
    [Description("Further prices. An event's delay is the time that its train has lost so far, against its least runs and stops.")]
    public IReadOnlyList<IObjectiveTerm> ObjectiveTerms { get; init; } = [];

    /// <summary>What its terms and the scenario's rules say of a plan, for a design like that of the brief.</summary>
    public Rules.Statement? StatementOn(Plan plan, DesignBrief brief, StepContext context) =>
        WayChoice.For(plan, brief with { Statement = Rules.Statement.Of(plan, context.Rules, ObjectiveTerms) }, context);

    /// <inheritdoc/>
    public virtual IEnumerable<OptionProblem> Validate(Plan plan)
    {
        if (ObjectiveTerms.Count > 0 && plan.Activities is not null)
        {
            yield return new(nameof(ObjectiveTerms), "objective terms price trains, and an event network has none", "Leave them out.");
        }

        if (TimeStep is { } step && (step == Duration.Zero || plan.Period.Modulo(step) != Duration.Zero))
        {
            yield return new(nameof(TimeStep), $"time_step is {step}, and the timetable repeats every {plan.Period}", "Choose a step that divides the period.");
        }
    }
}
