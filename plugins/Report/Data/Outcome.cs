using Railtakt.Core;

namespace Railtakt.Report.Data;

/// <summary>A run in a few plain sentences.</summary>
internal static class Outcome
{
    private const int MostPossessionsNamed = 6;

    public static List<string> Lines(RunReport run)
    {
        // The steps of a chain have costs of different kinds, so each speaks for itself.
        var (possessions, last) = (run.Input.Possessions, IsChain(run) ? null : run.Steps.Select(step => step.Result).LastOrDefault(result => result.Objective is not null));
        var named = Cells.FirstOf([.. possessions.Select(possession => InWords(possession, run.Input.Infrastructure))], MostPossessionsNamed, "; ");
        return
        [
            (run.Result, run.Status) switch
            {
                (null, Status.Infeasible) => "No timetable can meet all the requirements.",
                (null, _) => "No valid timetable was found.",
                _ when run.Conflicts.IsEmpty => $"The timetable is free of conflicts.{Quality(run.Status, last)}",
                ({ Timing: Timing.Ideal }, _) => $"This is the ideal timetable for passengers. It has {run.Conflicts.Length} conflicts with the infrastructure, and cannot be run yet.{Quality(run.Status, last)}",
                _ => $"The timetable is valid; it keeps {run.Conflicts.Length} conflicts that are no worse than planned.{Quality(run.Status, last)}",
            } + (run.WasInterrupted ? " The search was stopped early." : ""),
            .. possessions.IsEmpty ? [] : new[] { $"Engineering work{(run.Result is { Possessions.IsEmpty: true } ? " that it does not allow for" : "")}: {named}." },
        ];
    }

    /// <summary>Whether several steps have so much to show that each needs a part of its own.</summary>
    public static bool IsChain(RunReport run) => run.Steps.Count(step => step.Result is { Objective: not null } or { Tables.IsEmpty: false } or { Plan: null }) > 1;

    public static string Of(StepResult step) => step switch
    {
        { Status: Status.Infeasible } => "Nothing can meet all its requirements.",
        { Plan: null } => "It found no result.",
        { Objective: null } => "Done.",
        _ => Quality(step.Status, step) is [_, .. var quality] ? quality : "Its result is valid, and not proven to be the best.",
    };

    public static string InWords(Possession possession, Infrastructure infrastructure)
    {
        // A possession prints its points' ids; given names for ids, it prints those.
        PointId Named(PointId id) => infrastructure[id].Label;
        return $"{possession switch
        {
            SectionPossession line => line with { Way = new([.. line.Way.Points.Select(Named)]) },
            StationPossession station => station with { Point = Named(station.Point) },
            _ => possession,
        }}";
    }

    private static string Quality(Status status, StepResult? last) => last switch
    {
        { Objective: > 0 and var best, Bound: > 0 and var bound } when status != Status.Optimal => $" A better one could save at most {Math.Max(0, 1 - (bound / best)) * 100:0.#}% of its cost.",
        { Objective: not null } when status == Status.Optimal => " It is proven to be the best, within the tolerance set.",
        _ => "",
    };
}
