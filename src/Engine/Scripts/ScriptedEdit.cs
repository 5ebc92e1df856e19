using Railtakt.Core.Editing;
using Railtakt.Engine.Scenarios;

namespace Railtakt.Engine.Scripts;

/// <summary>A step whose script ends with the changed plan.</summary>
internal sealed class ScriptedEdit(LoadedScript script) : IStep
{
    public const string TrainsFigure = "trains";

    public PossessionRole PossessionRole => PossessionRole.AlwaysSees;

    public StepResult Run(Plan plan, StepContext context)
    {
        var edited = script.Guard(null, () => script.Body<Plan?>()(new EditScriptGlobals(plan)))
            ?? throw new BadInputException(script.Source.Start, "the script gives no plan", "End it with the changed plan, without a semicolon, or return it.");

        if (edited.Trains.IsDefault || edited.Trains.Any(train => train is null || train.Calls.IsDefault || train.Calls.Contains<Call?>(null)))
        {
            throw new BadInputException(script.Source.Start, "the script's plan has null for a train or a call", "Use Plan.RemoveTrains to drop trains.");
        }

        if (!edited.Possessions.IsDefault && GivenNetwork.MisplacedWorks(edited).FirstOrDefault() is { } misplaced)
        {
            throw new BadInputException(script.Source.Start, misplaced, "Name points by their ids, and every point along the way.");
        }

        edited = edited.WithSoundEnds();

        // An edit is no longer held to the limits of an earlier adjustment, but may keep the conflicts that were kept there.
        return new(Status.Optimal, edited with { Adjustment = edited.Adjustment is { } earlier ? earlier with { IsEdited = true } : null })
        {
            Figures = [new(TrainsFigure, edited.Trains.Length, $"trains, from {plan.Trains.Length}")],
            Notes = plan.Adjustment is null ? [] : ["The figures and tables of earlier steps describe the timetable before this edit."],
        };
    }

    public override string ToString() => script.Source.StepName;
}
