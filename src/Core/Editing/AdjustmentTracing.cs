namespace Railtakt.Core.Editing;

internal static class AdjustmentTracing
{
    /// <summary>A plan as one adjustment of the timetable before the first adjusting step.</summary>
    public static Plan AsOneAdjustment(this Plan plan)
    {
        if (plan.Adjustment is not { Planned.Adjustment: not null } last)
        {
            return plan;
        }

        var between = last.Planned.AsOneAdjustment();
        var first = between.Adjustment?.Planned ?? between;
        var known = first.Trains.Select(train => train.Id).ToHashSet();
        var originals = between.Trains.ToDictionary(
            train => train.Id,
            train => train.Original is { } original && known.Contains(original) ? original : train.Id);
        ImmutableArray<Train> trains = [.. plan.Trains.Select(Traced)];
        return plan with
        {
            Trains = trains,
            Adjustment = last with { Planned = first },
            Buses = plan.Buses is { } buses ? buses with { Trains = trains } : null,
        };

        Train Traced(Train train) =>
            train with { Original = originals.TryGetValue(train.Original ?? train.Id, out var original) ? original : train.Original };
    }
}
