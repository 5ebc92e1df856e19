using Railtakt.Core;

namespace Railtakt.Engine.Running;

/// <summary>Notes on what a step has done to the plan that its times do not show.</summary>
internal static class SideEffects
{
    private const int MostNamed = 5;
    private const string BusesLapsed = "The buses are for the timetable before this one, and are not published. Put that step last.";

    public static IEnumerable<string> Between(Plan before, Plan after) =>
    [
        .. before.Buses is not null && after.Buses is null ? [BusesLapsed] : Array.Empty<string>(),
        .. Lapsed(before, after), .. LostWishes(before, after), .. LostLinks(before, after),
        .. after.Dates is null ? SkippedPeriods(before, after) : [],
    ];

    // The earlier step's tables stay in the result, and must not be taken for this timetable's.
    private static IEnumerable<string> Lapsed(Plan before, Plan after) =>
        from claim in new (string Name, Func<Plan, object?> Of)[] { ("guarantee and recovery rule", plan => plan.Guarantee), ("tracks and windows", plan => plan.TrackPlan), ("day's times and decisions", plan => plan.Disposition) }
        where claim.Of(before) is not null && claim.Of(after) is null
        select $"The {claim.Name} of an earlier step are for the timetable before this one.";

    // An adjustment drops all wishes, and says so itself.
    private static IEnumerable<string> LostWishes(Plan before, Plan after)
    {
        var gone = before.Trains.Select(train => train.Id).Except(after.Trains.Select(train => train.Id)).Where(train => before.Wishes.Any(wish => wish.Names(train))).ToList();
        return after.Adjustment is null && gone.Count > 0 ? [$"Wishes are dropped with the trains that no longer run: {Cells.FirstOf(gone, MostNamed)}."] : [];
    }

    // An adjustment carries them over to the parts that run, and lists its changes itself.
    private static IEnumerable<string> LostLinks(Plan before, Plan after)
    {
        var isAdjusted = after.Adjustment is { IsEdited: false, Planned: var planned } && !VehicleLinks.Of(planned).IsEmpty;
        if (isAdjusted || VehicleLinks.Of(before).IsEmpty)
        {
            return [];
        }

        var running = after.Trains.Select(train => train.Id).ToHashSet();
        var lost = Links(before).Except(Links(after)).Where(link => running.IsSupersetOf([link.One, link.Other]))
            .Select(link => $"{link.One} and {link.Other}").Distinct().ToList();
        var names = Cells.FirstOf(lost, MostNamed);
        return lost.Count > 0 ? [$"These no longer run coupled, or with the same vehicles, as planned: {names}."] : [];

        static IEnumerable<(TrainId One, TrainId Other, int Sections)> Links(Plan plan) =>
        [
            .. VehicleLinks.Of(plan).Handovers.Select(link => (link.Arriving.Id, link.Departing.Id, 0)),
            .. VehicleLinks.Of(plan).CoupledRuns.Select(run => (run.Train.Id, run.With.Id, run.Sections)),
        ];
    }

    // By their clock times these look like quick turns. One that was long before has only grown a little.
    private static IEnumerable<string> SkippedPeriods(Plan before, Plan after)
    {
        var wereLong = Waits(before).Where(turn => turn.Wait * 2 > before.Period).Select(turn => (Train: turn.Arriving.Id, turn.Point)).ToHashSet();
        var made = Waits(after).Where(turn => turn.Wait >= after.Period && !wereLong.Contains((turn.Arriving.Id, turn.Point)) && !wereLong.Contains((turn.Arriving.Original ?? turn.Arriving.Id, turn.Point)))
            .Select(turn => $"{turn.Arriving.Id} into {turn.Departing.Id} at {turn.Point}").ToList();
        return made.Count > 0 ? [$"These turnarounds would be shorter than min_turnaround, so the vehicle waits a period more: {Cells.FirstOf(made, MostNamed)}."] : [];
    }

    // The plan is not checked yet, so it may name trains that it lacks.
    private static IEnumerable<(Train Arriving, Train Departing, PointId Point, Duration Wait)> Waits(Plan plan)
    {
        var trains = plan.Trains.Where(train => plan.HasTimes && !train.Calls.IsEmpty).ToLookup(train => train.Id);
        return
            from turnaround in plan.Turnarounds
            from arriving in trains[turnaround.Arriving]
            from departing in trains[turnaround.Departing]
            let point = arriving.Calls[^1].Point
            select (arriving, departing, point, new TurningTrains(plan, new(point), [arriving], [departing]).Wait(arriving, departing));
    }
}
