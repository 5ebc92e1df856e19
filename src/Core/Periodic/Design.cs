using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Core.Periodic;

/// <summary>A plan as a <see cref="PeriodicProblem"/>, whether it has trains or is a bare event network.</summary>
internal sealed class Design
{
    /// <summary>Builds the problem. The brief matters only for trains.</summary>
    public Design(Plan plan, DesignBrief brief)
    {
        Plan = plan;
        if (plan.Activities is { } bare)
        {
            (Problem, MinutesPerStep) = (new(bare.Period, bare.Events.Length, bare.Activities), 1.0 / bare.StepsPerMinute);
        }
        else
        {
            Trains = new(plan, brief);
            (Problem, MinutesPerStep) = (Trains.Problem, Trains.Grid.Step.Seconds / 60.0);
        }
    }

    /// <summary>What it was built from.</summary>
    public Plan Plan { get; }

    /// <summary>Null for a bare event network.</summary>
    public TimetableNetwork? Trains { get; }

    /// <summary>What is to be solved.</summary>
    public PeriodicProblem Problem { get; }

    /// <summary>The unit of the problem's times.</summary>
    public double MinutesPerStep { get; }

    /// <summary>A result proves nothing about a finer grid, nor about the ways to meet a rule that were not chosen.</summary>
    public StepResult Qualified(StepResult result)
    {
        if (Trains is { IsRounded: true, Grid.Step: var step } && result is { Status: Status.Infeasible } or { Bound: > 0 })
        {
            var claim = result.Plan is null ? "That is proven" : "The bound holds";
            var proviso = $"{claim} for the inputs as rounded to steps of {step}; a finer time_step may leave more room.";
            result = result with { Notes = result.Notes.Add(proviso) };
        }

        if (Trains?.Narrowed is not { Count: > 0 } narrowed || result is { Status: Status.Optimal, Objective: 0 })
        {
            return result;
        }

        return result with
        {
            Status = result.Plan is null ? Status.NoSolution : Status.Feasible,
            Bound = null,
            Notes = result.Status == Status.Infeasible
                ? result.Notes.Add($"That is proven only for the way to meet {string.Join(" and ", narrowed)} that was tried.")
                : result.Notes,
        };
    }

    /// <summary>The times that the trains have, if any. Those that come with a benchmark's event network are never a start.</summary>
    public int[]? GivenTimes() => Plan.HasTimes ? Trains?.TimesIn(Plan) : null;

    /// <summary>The plan with the given event times.</summary>
    public Plan PlanAt(int[] times, Timing timing) => Trains?.PlanAt(times, timing) ?? Plan with { Activities = Plan.Activities is { } bare ? bare with { Times = [.. times] } : null };

    /// <summary>A sentence on the first train that runs over a closed section, if any does.</summary>
    public static string? ClosureInTheWay(Plan plan)
    {
        var open = new Availability(plan);
        return (
            from train in plan.Trains
            from position in Enumerable.Range(0, train.Calls.Length - 1)
            where open.Tracks(train.SectionAfter(position), train.Calls[position].Departure, train.Calls[position + 1].Arrival) == 0
            select $"{train.Id} runs over {train.SectionAfter(position)}, which is closed. Design the timetable without the possession, and adjust it with ttap.").FirstOrDefault();
    }

    /// <summary>Why no times can make the trains fit the infrastructure, if that is plain without solving.</summary>
    public string? Obstacle() => ClosureInTheWay(Plan) ?? OverloadedTrack() ?? ImpossibleRule() ?? (
        from resource in Problem.Resources
        let steps = resource.Holds.Sum(hold => hold.Length)
        where steps > resource.Limit * Problem.Period
        select $"At {resource.Point}, trains need platforms for at least {MinutesPerStep * steps:0.#} minutes every {Plan.Period}, and {resource.Limit} {(resource.Limit == 1 ? "is" : "are")} open. Allow shorter stops there, or run fewer trains.").FirstOrDefault();

    /// <summary>What to tell the user where a step ends without a timetable.</summary>
    public string WhyNone(Status status) => status == Status.Infeasible
        ? $"No timetable{(Trains is null ? "" : $" in steps of {Trains.Grid.Step}")} meets all the requirements. The step resolve-conflicts says which of them clash, and relaxes them."
        : "No valid timetable was found in time, nor a proof that there is none. Raise the time limit, or try the step resolve-conflicts.";

    /// <summary>The problem's size.</summary>
    public IEnumerable<Figure> Figures() =>
    [
        .. Trains is null ? [] : new Figure[] { new("trains", Plan.Trains.Length, "trains"), new("time_step_s", Trains.Grid.Step.Seconds) },
        new("events", Problem.Events, "events"),
        new("activities", Problem.Activities.Length, "activities"),
    ];

    /// <summary>Why a rule of the scenario cannot hold while all the trains run, if that is plain without solving.</summary>
    public string? ImpossibleRule() => (Trains?.Unmet ?? []).Select(unmet => (unmet.Rule, unmet.Place))
        .Concat(OverfullByRules().Select(resource => (Rule: resource.Rule ?? "", Place: resource.Point.Value)))
        .Select(unmet => $"With these trains, no times meet the rule \"{unmet.Rule}\" at {unmet.Place}. Change the trains or the rule.")
        .FirstOrDefault();

    /// <summary>The resources of rules that have too little room whatever the times.</summary>
    public IEnumerable<Resource> OverfullByRules() => Problem.Resources.Where(resource => resource.Rule is not null
        && (resource.Budget is { } budget
            ? resource.Holds.Any(hold => hold.Length > budget)
            : resource.Holds.Sum(hold => (long)hold.Length) > (long)resource.Limit * Problem.Period));

    // No solver proves this quickly, as it would try every order of the trains.
    private string? OverloadedTrack()
    {
        var headways = Problem.Activities.Where(activity => activity.Kind == ActivityKind.Headway).ToList();
        var least = headways.Select(activity => Math.Min(activity.Lower, Problem.Period - activity.Upper)).DefaultIfEmpty().Min();
        return Trains is not { } network ? null : (
            from others in headways.SelectMany(activity => new[] { activity.From, activity.To }).CountBy(at => at)
            where !network.Events[others.Key].IsArrival && (others.Value + 1L) * least > Problem.Period
            select $"{others.Value + 1} trains leave {network.CallOf(others.Key).Point} for {network.CallOf(others.Key + 1).Point} on one track every {Plan.Period}, "
                + $"and a headway of {network.Grid.Step * least} leaves room for {Problem.Period / least}. Run fewer trains, or shorten the headway.").FirstOrDefault();
    }
}
