namespace Railtakt.Core.Checking;

/// <summary>A freight train on a new route: same ends, allowed sections, speeds within range, and time to reverse.</summary>
internal static class RerouteCheck
{
    // Running times are rounded up to the timetable's resolution, three parts of them one by one.
    private const int RoundingSeconds = 18;

    public static IEnumerable<string> Faults(Train train, Train planned, Plan plan, FreightRules rules, Reversals reversals, Availability open)
    {
        var calls = train.Calls;
        if (calls[0].Point != planned.Calls[0].Point || calls[^1].Point != planned.Calls[^1].Point)
        {
            yield return $"does not run from {planned.Calls[0].Point} to {planned.Calls[^1].Point}";
        }

        if (calls[0].Departure < planned.Calls[0].Departure
            || calls[0].Departure - planned.Calls[0].Departure > (rules.MaxDelay ?? plan.Takt))
        {
            yield return $"leaves {calls[0].Point} early or too late";
        }

        var due = new Queue<PointId>(rules.ViaFor(planned));
        foreach (var call in calls)
        {
            while (due.TryPeek(out var via) && via == call.Point)
            {
                due.Dequeue();
            }
        }

        if (due.TryPeek(out var missed))
        {
            yield return $"does not pass {missed}";
        }

        foreach (var fault in Enumerable.Range(0, calls.Length - 1).SelectMany(position => LegFaults(train, position, plan, rules, reversals, open)))
        {
            yield return fault;
        }
    }

    private static IEnumerable<string> LegFaults(Train train, int position, Plan plan, FreightRules rules, Reversals reversals, Availability open)
    {
        var (from, to, section) = (train.Calls[position], train.Calls[position + 1], plan.Infrastructure[train.SectionAfter(position)]);
        if (!section.AllowsFreight || Barring.Bars(section, train.Type) || section.LengthKm is not { } length)
        {
            yield return $"runs over {section.Id}, which is barred to freight or has no length";
            yield break;
        }

        var moving = train.RunAfter(position) - open.ExtraTime(section.Id, from.Departure, to.Arrival)
            - (from.Stops ? rules.StartingTime : Duration.Zero) - (to.Stops ? rules.BrakingTime : Duration.Zero);

        // A path may allow for a speed restriction that it then just misses.
        var spare = RoundingSeconds + (open.ExtraTime(section.Id) - open.ExtraTime(section.Id, from.Departure, to.Arrival)).Seconds;
        if (moving.Seconds < (3600 * length / rules.MaxSpeed) - 1e-6 || moving.Seconds > (3600 * length / rules.MinSpeed) + spare)
        {
            yield return $"takes {train.RunAfter(position)} for the {length} km to {to.Point}, which is outside its speed range";
        }

        var reverses = position > 0 && reversals.IsNeeded(train.Calls[position - 1].Point, from.Point, to.Point);
        if (reverses && !(plan.Infrastructure[from.Point].CanTurn && from.Stops && from.Dwell >= rules.ReversalTime))
        {
            yield return $"changes direction at {from.Point}, which takes a point where trains may turn and a stop of {rules.ReversalTime}";
        }
        else if (!reverses && position > 0 && from.Stops && from.Dwell < rules.MinStop)
        {
            yield return $"stops at {from.Point} for less than {rules.MinStop}";
        }
    }
}
