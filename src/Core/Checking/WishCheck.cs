using Railtakt.Periodic;

namespace Railtakt.Core.Checking;

/// <summary>The line plan's ranges for runs and stops, and its wishes.</summary>
internal static class WishCheck
{
    public static IEnumerable<Conflict> Find(Plan plan)
    {
        var open = new Availability(plan);
        foreach (var run in SectionRun.All(plan))
        {
            var (train, call, time) = (run.Train.Id, run.Train.Calls[run.Position], run.Enters.Within(plan.Period));
            if (run.Train.Calls[run.Position + 1].MaxRun is { } longest && longest + run.ExtraTime(open) is var most
                && run.Leaves - run.Enters > most)
            {
                yield return new("running", run.Section.ToString(), time, [train], $"{train} takes {run.Leaves - run.Enters} to reach {run.To} and may take {most}");
            }

            if (run.Position > 0 && call.Stops && (call.Dwell < call.MinDwell || call.Dwell > call.MaxDwell))
            {
                yield return new("dwell", call.Point.Value, time, [train],
                    $"{train} stops for {call.Dwell}, and {(call.Dwell < call.MinDwell ? $"needs {call.MinDwell}" : $"may stop for {call.MaxDwell}")}");
            }
        }

        var trains = plan.Trains.ToDictionary(train => train.Id);
        foreach (var (kind, from, to, wished, most) in plan.Wishes)
        {
            // Vehicles that cannot turn in time wait for the next period.
            var least = kind == ActivityKind.Turnaround ? Duration.Max(wished, plan.Norms.MinTurnaround) : wished;
            var found = TimeOf(to) - (from is { } first ? TimeOf(first) : default);
            if ((found - least).Modulo(plan.Period) > most - least)
            {
                var message = from is { } other
                    ? $"{to.Train} {Verb(to)} {found.Modulo(plan.Period)} after {other.Train} {Verb(other)}, and the wish is {least} to {most}"
                    : $"{to.Train} {Verb(to)} outside {new Instant(least.Seconds)} to {new Instant(most.Seconds)}";
                yield return new("wish", trains[to.Train].Calls[to.Position].Point.Value, TimeOf(to).Within(plan.Period), from is { } one ? [one.Train, to.Train] : [to.Train], message);
            }
        }

        Instant TimeOf(CallEvent at) => at.TimeIn(trains[at.Train]);

        static string Verb(CallEvent at) => at.IsArrival ? "arrives" : "leaves";
    }
}
