namespace Railtakt.Core.Checking;

/// <summary>Judges a finished timetable by its clock times alone. It shares no code with the model builders.</summary>
public static class Checker
{
    /// <summary>The rule broken by a plan that names points, sections or trains it does not have. No step can take such a plan.</summary>
    internal const string StructureRule = "structure";

    /// <summary>Every breach of the built-in rules and of <paramref name="ownRules"/>, by place and time. The plan is valid if all are kept ones.</summary>
    /// <remarks>Loops and junctions bind only an adjusted timetable, as the steps that design know nothing of them.</remarks>
    public static IReadOnlyList<Conflict> Check(Plan plan, params IEnumerable<IOperatingRule> ownRules) =>
        Check(plan, plan.Adjustment is { Planned: var planned } && planned.Trains != plan.Trains ? planned : null, ownRules);

    /// <summary>Likewise for a timetable that is yet to be adjusted: also what it breaks at junctions, and at loops by its works.</summary>
    internal static IReadOnlyList<Conflict> ToAdjust(Plan plan, IEnumerable<IOperatingRule> ownRules) => Check(plan, plan, ownRules);

    private static IReadOnlyList<Conflict> Check(Plan plan, Plan? planned, IEnumerable<IOperatingRule> ownRules)
    {
        if (!plan.HasTimes)
        {
            return [new("times", "the plan", default, [], "it has no times yet; a step such as pesp, spot or dispatch finds them")];
        }

        if (plan.Activities is { } bare)
        {
            return [.. ActivityCheck.Find(bare)];
        }

        if (plan.Dispatch is { } problem)
        {
            return [.. DispatchCheck.Find(problem)];
        }

        var conflicts = StructureCheck.Find(plan).ToList();

        // The other checks look up points, sections and trains, which must therefore exist.
        if (conflicts.Count == 0)
        {
            conflicts.AddRange(RunningCheck.Find(plan));
            conflicts.AddRange(WishCheck.Find(plan));
            conflicts.AddRange(TurnaroundCheck.Find(plan));
            conflicts.AddRange(AdjustmentCheck.Find(plan));
            conflicts.AddRange(VehicleCheck.Find(plan));
            conflicts.AddRange(CouplingCheck.Find(plan));
            conflicts.AddRange(plan.Guarantee is { } guarantee ? GuaranteeCheck.Find(plan, guarantee, ownRules) : []);
            conflicts.AddRange(plan.TrackPlan is { } tracks ? TrackPlanCheck.Find(plan, tracks) : []);
            conflicts.AddRange(plan.Disposition is { } day ? DispositionCheck.Find(plan, day).Concat(new BlockCheck(plan, day).Find()) : []);
            conflicts.AddRange(plan.Disposition is { KeepsOpenLine: true } run ? new OpenLineCheck(plan, run).Find() : []);
            conflicts.AddRange(
                HeadwayCheck.Find(plan, plan.Norms.Headway).Concat(CrossingCheck.Find(plan, plan.Norms.Crossing)).Concat(PlatformCheck.Find(plan, plan.Norms.PlatformClearance))
                    .Concat(planned is null ? [] : LoopCheck.Find(plan, planned).Concat(JunctionCheck.Find(plan)))
                    .Concat(ownRules.SelectMany(rule => Dated.EveryPeriod.Check(rule, plan)))
                    .Select(conflict => plan.Timing == Timing.Ideal ? conflict with { IsKept = true } : conflict));
        }

        return [.. conflicts.OrderBy(conflict => conflict.Place, StringComparer.Ordinal).ThenBy(conflict => conflict.Time)];
    }

    /// <summary>For a step that takes a timetable as it is: where that breaks the norms, its conflicts stand as kept ones.</summary>
    internal static Plan KeepingConflicts(this Plan plan) =>
        plan.Adjustment is null && Check(plan).Any(conflict => !conflict.IsKept) ? plan with { Adjustment = new(plan, Duration.Zero, ExistingConflicts.Keep) } : plan;
}
