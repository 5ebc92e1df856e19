using Railtakt.Dispatching;

namespace Railtakt.Core.Checking;

/// <summary>On the day, nothing is early or too quick, and turnarounds and promised connections work.</summary>
internal static class DispositionCheck
{
    public static IEnumerable<Conflict> Find(Plan plan, Disposition day)
    {
        var actual = day.Actual.ToDictionary(train => train.Id);
        var waits = day.Turnarounds.Select(turn => new Connection(new(turn.Arriving, actual[turn.Arriving].Calls.Length - 1, true), new(turn.Departing, 0, false), plan.Norms.MinTurnaround));
        foreach (var (from, to, least) in waits.Concat(day.Handovers).Concat(day.Connections))
        {
            var (arrival, departure) = (actual[from.Train].Calls[from.Position], actual[to.Train].Calls[to.Position]);
            if (departure.Departure - arrival.Arrival < least)
            {
                yield return new("disposition", departure.Point.Value, departure.Departure, [from.Train, to.Train], $"{to.Train} leaves less than {least} after {from.Train} arrives");
            }
        }

        var open = new Availability(plan);
        foreach (var (planned, train) in day.Planned.Zip(day.Actual))
        {
            foreach (var (position, (due, call)) in planned.Calls.Zip(train.Calls).Index())
            {
                var (isFirst, isLast) = (position == 0, position == train.Calls.Length - 1);
                var fault = (!isFirst && call.Arrival < due.Arrival + day.SourceDelays.GetValueOrDefault(new(train.Id, position, true)))
                    || (!isLast && call.Departure < due.Departure + day.SourceDelays.GetValueOrDefault(new(train.Id, position, false))) ? "is earlier than it can be"
                    : !isFirst && !isLast && call.Dwell < Duration.Min(due.MinDwell ?? due.Dwell, due.Dwell) ? "stops too briefly"
                    : !isLast && train.RunAfter(position) < LeastRun(plan, open, planned, position) ? "runs too fast"
                    : null;
                if (fault is not null)
                {
                    yield return new("disposition", call.Point.Value, call.Departure, [train.Id], $"{train.Id} {fault}");
                }
            }
        }
    }

    public static Duration LeastRun(Plan plan, Availability open, Train planned, int position) =>
        Duration.Min(plan.Norms.MinRunAfter(planned, position) + new SectionRun(planned, position).ExtraTime(open),
            planned.RunAfter(position));
}
