using Railtakt.Periodic;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Notes on what is allowed in a timetable, but seldom meant. Each kind is told once.</summary>
internal static class LikelyMistakes
{
    private const int HighestKmPerHour = 1000;
    private const int ShortestRunSeconds = 20;
    private const int ShortestStopSeconds = 6;

    // Times in whole minutes make short runs take none.
    private const int LeastCountedSeconds = 10;

    public static IEnumerable<string> In(Plan plan) =>
        [
            .. TooLittleMinRun(plan).Take(1), .. TooLittleDwell(plan).Take(1), .. HoursToChange(plan).Take(1),
            .. plan.HasTimes ? TooFast(plan).Take(1) : [],
            .. plan is { HasTimes: true, Dates: null } ? Repeated(plan).Take(1) : [],
        ];

    private static IEnumerable<(Train Train, int Position, double? Km)> Runs(Plan plan) =>
        from train in plan.Trains
        from position in Enumerable.Range(0, train.Calls.Length - 1)
        select (train, position, plan.Infrastructure[train.SectionAfter(position)].LengthKm);

    // A bare number is seconds, and is easily meant as minutes.
    private static IEnumerable<string> TooLittleMinRun(Plan plan) =>
        from run in Runs(plan)
        let least = plan.Norms.MinRunAfter(run.Train, run.Position)
        let call = run.Train.Calls[run.Position + 1]
        where call.MinRun is not null && least > Duration.Zero && (run.Km is null ? least.Seconds < ShortestRunSeconds && call.Stops : run.Km * 3600 / least.Seconds > HighestKmPerHour)
        select $"{run.Train.Id} may take only {least} for {run.Train.SectionAfter(run.Position)}{(run.Km is null ? "" : $", which is {run.Km} km")}. A min_run without a unit is in seconds; write minutes like 8min.";

    private static IEnumerable<string> TooLittleDwell(Plan plan) =>
        from train in plan.Trains
        from call in train.Calls
        where call.MinDwell is { Seconds: > 0 and < ShortestStopSeconds }
        select $"{train.Id} may stop for only {call.MinDwell} at {call.Point}. A min_dwell without a unit is in seconds; write minutes like 2min.";

    private static IEnumerable<string> HoursToChange(Plan plan) =>
        from wish in plan.Wishes
        where wish.Kind == ActivityKind.Transfer && wish.Least >= plan.Period
        select $"The connection from {wish.From?.Train} to {wish.To.Train} is to take at least {wish.Least}. A time like 3:00 is hours and minutes; write minutes like 3min.";

    private static IEnumerable<string> TooFast(Plan plan) =>
        from run in Runs(plan)
        let time = run.Train.RunAfter(run.Position)
        where run.Km * 3600 / Math.Max(time.Seconds, LeastCountedSeconds) > HighestKmPerHour
        select $"{run.Train.Id} takes {time} for {run.Train.SectionAfter(run.Position)}, which is {run.Km} km. Check its times, and the section's length_km.";

    private static IEnumerable<string> Repeated(Plan plan) =>
        from train in plan.Trains
        group train by (train.SectionAfter(0), train.Calls[0].Point, train.Calls[0].Departure.Within(plan.Period), train.Calls[^1].Point, train.Calls[^1].Arrival.Within(plan.Period)) into alike
        from later in alike.Where(train => train.Calls[0].Departure != alike.First().Calls[0].Departure)
        select $"{alike.First().Id} and {later.Id} look like the same train in two periods. Each train runs every {plan.Period}, so list only one period's, or set a longer period.";
}
