namespace Railtakt.Core.Checking;

/// <summary>A train does not leave before its vehicles have come, and have had their least time.</summary>
internal static class VehicleCheck
{
    public const string Rule = "vehicle";

    // An adjustment is held to the planned links, whichever it lists itself.
    public static IEnumerable<Conflict> Find(Plan plan) => plan.Adjustment is { IsEdited: false, Planned: var planned }
        ? Adjusted(plan, planned)
        : from handover in VehicleLinks.Of(plan).Handovers
          where handover.Wait < handover.Least
          select TooSoon(plan, handover.Arriving, handover.Departing, handover.Wait, handover.Least);

    private static IEnumerable<Conflict> Adjusted(Plan plan, Plan planned)
    {
        var events = new Lazy<AdjustedEvents>(() => new(plan, planned));
        foreach (var handover in VehicleLinks.Of(planned).Handovers)
        {
            if (events.Value.Of(handover.Arrival) is not { } arrival || events.Value.Of(handover.Departure) is not { } departure)
            {
                continue;
            }

            var wait = handover.Wait + departure.Delay - arrival.Delay;
            if (wait < handover.Least)
            {
                // Only a step that takes the timetable as it is may leave it so.
                yield return TooSoon(plan, arrival.Train, departure.Train, wait, handover.Least) with
                {
                    IsKept = plan.Trains == planned.Trains,
                };
            }
        }
    }

    private static Conflict TooSoon(Plan plan, Train arriving, Train departing, Duration wait, Duration least)
    {
        var start = departing.Calls[0];
        var message = wait < Duration.Zero
            ? $"{departing.Id} leaves {-wait} before its vehicles arrive as {arriving.Id}"
            : $"{departing.Id} leaves {wait} after its vehicles arrive as {arriving.Id}, and needs {least}";
        return new(Rule, start.Point.Value, start.Departure.Within(plan.Period), [arriving.Id, departing.Id], message);
    }
}
