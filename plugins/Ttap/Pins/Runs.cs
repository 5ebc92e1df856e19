using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Pins;

/// <summary>Reads the names and clock times in a planner's rule. On real days one name can mean many runs.</summary>
internal static class Runs
{
    /// <summary>The trains of the scenario's network that a name means: that with this id, or else each run that goes by it.</summary>
    public static List<TrainId> Named(TrainId name, Plan plan)
    {
        if (plan.Adjustment is { } adjustment)
        {
            return Named(name, adjustment.Planned);
        }

        return plan.Dates is null || plan.Trains.Any(train => train.Id == name || train.Original == name)
            ? [name]
            : [.. plan.Trains.Where(train => train.IsRunOf(name.Value)).Select(train => train.Original ?? train.Id).Distinct()];
    }

    /// <summary>After how long a train's times come round: for a real train, a day.</summary>
    public static Duration Cycle(Train train, Plan plan) =>
        plan.Dates is null || train.Columns.Find(RunNames.Repeats) is not null ? plan.Takt : Duration.Hours(24);

    /// <summary>How long it is from a train's time until the clock next shows a pinned one.</summary>
    public static Duration Until(Instant pinned, Instant time, Train train, Plan plan)
    {
        var shown = plan.Dates is { } dates ? new Instant((int)dates.LocalTime(time).TimeOfDay.TotalSeconds) : time;
        return (pinned - shown).Modulo(Cycle(train, plan));
    }
}
