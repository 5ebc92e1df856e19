using Railtakt.Core.Travel;
using Railtakt.Ttap.Harm;
using Railtakt.Ttap.Measures;

namespace Railtakt.Ttap;

/// <summary>What the step keeps for a run that differs only in its rules and overrules.</summary>
/// <param name="Given">The plan that it was given.</param>
/// <param name="MaxDelay">Under which the solution was found.</param>
/// <param name="Solution">The next run's start.</param>
internal sealed record LastPlan(Plan Given, Duration MaxDelay, Solution Solution)
{
    /// <summary>Under <c>objective: passengers</c>.</summary>
    public (Outcome Outcome, HarmMeter Meter)? Measured { get; init; }

    /// <summary>That of the last full search. An overrule takes its train out of the measures, and they return when it goes.</summary>
    public Programme? Searched { get; init; }

    /// <summary>Null if there is none that this run can start from.</summary>
    public static LastPlan? For(Plan plan, TtapOptions options, StepContext context) =>
        context is { Memory.Kept: LastPlan last, WorkLimit: null }
        && ReferenceEquals(last.Given, plan) && last.MaxDelay == options.MaxDelay && options.ChoosesTurnarounds
        && (options.MayShun(context) || last.Measured?.Outcome.Programme.Repertoire.Options.Shunned is null or [])
            ? last
            : null;
}
