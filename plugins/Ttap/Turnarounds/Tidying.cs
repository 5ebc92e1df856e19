using Railtakt.Core.Checking;
using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>Improves the turnarounds of a finished timetable in ways that cost nothing, where the rules allow it.</summary>
internal static class Tidying
{
    /// <param name="plan">The timetable.</param>
    /// <param name="wishes">Each in place of its arriving train's turnaround.</param>
    /// <param name="rules">The scenario's own.</param>
    /// <param name="mayCrowd">Whether a wish may join a crowd that is no worse than the planned timetable's worst.</param>
    public static Plan TryAt(Plan plan, IReadOnlyList<Turnaround> wishes, IReadOnlyList<IOperatingRule> rules, bool mayCrowd = true)
    {
        if (wishes.Count == 0)
        {
            return plan;
        }

        var places = plan.Trains.ToDictionary(train => train.Id, train => train.Calls[^1].Point);
        for (var granted = wishes.ToList(); granted.Count > 0;)
        {
            var replaced = granted.Select(wish => wish.Arriving).ToHashSet();
            var trial = plan with { Turnarounds = [.. plan.Turnarounds.Where(turnaround => !replaced.Contains(turnaround.Arriving)), .. granted] };
            var faults = Conflicts(trial, [.. replaced.Select(train => places[train])], rules)
                .Where(conflict => !conflict.IsKept || (!mayCrowd && conflict.Trains.Any(train => IsWishedAt(conflict.Place, train))))
                .ToList();
            if (faults.Count == 0)
            {
                return trial;
            }

            // In a period a station is treated as one. Over days, one crowded moment must not undo all its turnarounds.
            var faulty = faults.Select(conflict => conflict.Place).ToHashSet();
            var involved = faults.SelectMany(conflict => conflict.Trains.Select(train => (conflict.Place, train))).ToHashSet();
            var withdrawn = plan.Dates is null
                ? 0
                : granted.RemoveAll(wish => involved.Contains((places[wish.Arriving].Value, wish.Arriving)));

            // A fault elsewhere cannot be laid at one wish, so none is granted.
            if (withdrawn == 0 && granted.RemoveAll(wish => faulty.Contains(places[wish.Arriving].Value)) == 0)
            {
                break;
            }

            bool IsWishedAt(string place, TrainId train) => replaced.Contains(train) && places[train].Value == place;
        }

        return plan;
    }

    // Of the built-in rules, a turnaround that has its time can break only that on platforms.
    private static IEnumerable<Conflict> Conflicts(Plan trial, HashSet<PointId> points, IReadOnlyList<IOperatingRule> rules) =>
        trial.Dates is null
        ? Checker.Check(trial, rules)
        : PlatformCheck.Find(trial, trial.Norms.PlatformClearance, points).Concat(rules.SelectMany(rule => EveryPeriod.Check(rule, trial)));
}
