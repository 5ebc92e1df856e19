namespace Railtakt.Core.Checking;

/// <summary>Each train on its own: open sections, possible running times and possible stops.</summary>
internal static class RunningCheck
{
    public static IEnumerable<Conflict> Find(Plan plan)
    {
        var open = new Availability(plan);
        foreach (var run in SectionRun.All(plan))
        {
            var (train, call) = (run.Train.Id, run.Train.Calls[run.Position]);
            var (section, time) = (run.Section, run.Enters.Within(plan.Period));
            if (run.Tracks(open) == 0)
            {
                yield return new("closure", $"{section}", time, [train], $"{train} runs from {run.From} to {run.To}, which is closed");
            }

            // An adjusted train without a minimum of its own is held to the planned one's by AdjustmentCheck.
            var least = run.Train.Calls[run.Position + 1].MinRun is null && plan.Adjustment is not null
                ? Duration.Zero
                : plan.Norms.MinRunAfter(run.Train, run.Position) + run.ExtraTime(open);
            if (run.Leaves - run.Enters < Duration.Max(least, Duration.Zero))
            {
                yield return new("running", $"{section}", time, [train],
                    $"{train} has {run.Leaves - run.Enters} to reach {run.To} and needs {least}");
            }

            if (run.Position > 0 && (call.Dwell < Duration.Zero || (!call.Stops && call.Dwell != Duration.Zero)))
            {
                yield return new("dwell", call.Point.Value, time, [train], $"{train} {(call.Stops ? "stops" : "passes, but stands")} for {call.Dwell}");
            }
        }
    }
}
