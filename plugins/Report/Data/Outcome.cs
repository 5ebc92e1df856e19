using Railtakt.Core;

namespace Railtakt.Report.Data;

/// <summary>A run in a few plain sentences.</summary>
internal static class Outcome
{
    private const int MostPossessionsNamed = 6;
    private const int MostRepeatsNamed = 3;

    public static List<string> Lines(RunReport run)
    {
        // The steps of a chain have costs of different kinds, so each speaks for itself.
        var (possessions, last) = (run.Input.Possessions, IsChain(run) ? null : run.Steps.Select(step => step.Result).LastOrDefault(result => result.Objective is not null));
        var named = Cells.FirstOf([.. possessions.Select(possession => WithTimes(possession, run.Input))], MostPossessionsNamed, "; ");
        var quality = Quality(run.Result?.Buses is null ? run.Status : last?.Status ?? run.Status, last);
        return
        [
            (run.Result, run.Status) switch
            {
                _ when IsUnsolved(run) => "The planned timetable; nothing is solved yet.",
                (null, Status.Infeasible) => "No timetable can meet all the requirements within the options set.",
                (null, _) => "No valid timetable was found.",
                _ when run.Conflicts.IsEmpty => $"The timetable is free of conflicts.{quality}",
                ({ Timing: Timing.Ideal }, _) => $"This is the ideal timetable for passengers. It has {run.Conflicts.Length} conflicts "
                    + $"with the infrastructure, and cannot be run yet.{quality}",
                _ => $"The timetable is valid; it keeps {run.Conflicts.Length} conflicts that are no worse than planned.{quality}",
            } + (run.WasInterrupted ? " The search was stopped early." : ""),
            .. possessions.IsEmpty ? [] : new[] { $"Engineering work{(run.Result is { Possessions.IsEmpty: true } ? " that it does not allow for" : "")}: {named}." },
            .. Repeats(run.Result ?? run.Input),
        ];
    }

    /// <summary>The studio shows the works before any step has run.</summary>
    public static bool IsUnsolved(RunReport run) => run is { Steps.IsEmpty: true, Result: null };

    /// <summary>Whether several steps have so much to show that each needs a part of its own. Buses go with their timetable.</summary>
    public static bool IsChain(RunReport run) => run.Steps.Select(step => step.Result).Where(result => result.Plan?.Buses is null)
        .Count(result => result is { Objective: not null } or { Tables.IsEmpty: false } or { Plan: null }) > 1;

    public static string Of(StepResult step) => step switch
    {
        { Status: Status.Infeasible } => "Nothing can meet all its requirements within the options set.",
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

    private static string WithTimes(Possession possession, Plan plan)
    {
        var (from, until, days, daily) = possession.Stated ?? new("", "", "", "");
        (string Word, string Text)[] parts = [(" on ", days), (" daily ", daily), (" from ", from), (" until ", until)];
        var times = parts.Where(part => part.Text.Length > 0).Select(part => part.Word + part.Text);
        return InWords(possession, plan.Infrastructure) + string.Concat(times);
    }

    private static IEnumerable<string> Repeats(Plan plan)
    {
        foreach (var alike in plan.Repeats.GroupBy(repeat => FirstWorks(repeat) - repeat.Since))
        {
            var later = alike.Select(repeat => plan.Text(FirstWorks(repeat))).ToList();
            var occasions = later.Count == 1 ? "1 later occasion" : $"{later.Count} later occasions";
            var named = Cells.FirstOf(later, MostRepeatsNamed, ", ");
            yield return $"The plan for the works of {plan.Text(alike.Key)} also stands for {occasions} with the same trains: {named}.";
        }

        Instant FirstWorks(Repeat repeat) => plan.Possessions.SelectMany(possession => possession.During ?? [])
            .Select(window => window.From).Where(repeat.Starts.Contains).DefaultIfEmpty(repeat.Starts.From).Min();
    }

    private static string Quality(Status status, StepResult? last)
    {
        var isPriced = last?.Figures.Any(figure => figure.Key == "pricing_turns") == true;
        var among = isPriced ? " with the same diversions and stops" : "";
        return last switch
        {
            { Objective: > 0 and var best, Bound: > 0 and var bound } when status != Status.Optimal =>
                $" A better one{among} could save at most {Math.Max(0, 1 - (bound / best)) * 100:0.#}% of its cost.",
            { Objective: not null } when status == Status.Optimal && isPriced =>
                " At the prices estimated for passengers, it is proven best for its diversions and stops.",
            { Objective: not null } when status == Status.Optimal =>
                " It is proven to have the least cost that the options allow, within the tolerance set.",
            _ => "",
        };
    }
}
