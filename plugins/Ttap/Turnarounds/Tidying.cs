using Railtakt.Core.Checking;

namespace Railtakt.Ttap.Turnarounds;

/// <summary>Improves the turnarounds of a finished timetable in ways that cost nothing, at each station where the rules allow it.</summary>
internal static class Tidying
{
    public static Plan TryAt(Plan plan, IReadOnlyList<Turnaround> wishes, IReadOnlyList<IOperatingRule> rules)
    {
        var places = plan.Trains.ToDictionary(train => train.Id, train => train.Calls[^1].Point.Value);
        for (var granted = wishes.ToList(); granted.Count > 0;)
        {
            var replaced = granted.Select(wish => wish.Arriving).ToHashSet();
            var trial = plan with { Turnarounds = [.. plan.Turnarounds.Where(turnaround => !replaced.Contains(turnaround.Arriving)), .. granted] };
            var faulty = Checker.Check(trial, rules).Where(conflict => !conflict.IsKept).Select(conflict => conflict.Place).ToHashSet();
            if (faulty.Count == 0)
            {
                return trial;
            }

            // A fault elsewhere cannot be laid at one wish, so none is granted.
            if (granted.RemoveAll(wish => faulty.Contains(places[wish.Arriving])) == 0)
            {
                break;
            }
        }

        return plan;
    }
}
