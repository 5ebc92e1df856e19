namespace Railtakt.Host.Scripts;

/// <summary>A step whose script ends with the changed plan.</summary>
internal sealed class ScriptedEdit(LoadedScript script) : IStep
{
    public StepResult Run(Plan plan, StepContext context)
    {
        var edited = script.Guard(null, () => script.Body<Plan?>()(new PlanEdit(plan)))
            ?? throw new BadInputException(script.Source.Start, "the script gives no plan", "End it with the changed plan, without a semicolon, or return it.");

        // An edit is a new plan, and is no longer held to the timetable that an earlier step adjusted.
        return new(Status.Optimal, edited with { Adjustment = null }) { Figures = [new("trains", edited.Trains.Length, $"trains, from {plan.Trains.Length}")] };
    }

    public override string ToString() => script.Source.IsInline ? "script" : Path.GetFileName(script.Source.Name);
}
