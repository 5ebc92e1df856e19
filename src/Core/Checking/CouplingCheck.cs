namespace Railtakt.Core.Checking;

/// <summary>Portions that are planned to run coupled keep equal times there, and are cut or cancelled together.</summary>
internal static class CouplingCheck
{
    public const string Rule = "coupling";

    public static IEnumerable<Conflict> Find(Plan plan)
    {
        if (plan.Adjustment is not { IsEdited: false, Planned: var planned } || VehicleLinks.Of(planned).CoupledRuns.IsEmpty)
        {
            return [];
        }

        var events = new AdjustedEvents(plan, planned);
        var open = new Availability(plan);
        var trains = planned.Trains.ToDictionary(train => train.Id);
        var faults =
            from portions in VehicleLinks.Of(planned).Formations
            from one in portions.Where(portion => events.Of(portion) is not null).Take(1)
            from other in portions
            select Fault(new(trains[one.Train], one.Position), new(trains[other.Train], other.Position));

        // Where two have come apart, it is enough to say so once.
        return faults.OfType<Conflict>().DistinctBy(conflict => (conflict.Trains[0], conflict.Trains[1]));

        Conflict? Fault(SectionRun one, SectionRun other)
        {
            var fault = DelaysOf(other) is not { } delays ? IsShutOut(other, plan, open) ? null : "runs without"
                : delays != DelaysOf(one) ? "has other times than"
                : null;
            var message = $"{one.Train.Id} {fault} {other.Train.Id} from {one.From} to {one.To}, where they are coupled";
            return fault is null
                ? null
                : new(Rule, one.Section.ToString(), one.Enters.Within(plan.Period), [one.Train.Id, other.Train.Id], message);
        }

        (Duration, Duration)? DelaysOf(SectionRun run) =>
            (events.Of(run.Entry), events.Of(new(run.Train.Id, run.Position + 1, IsArrival: true))) is ({ } enters, { } leaves)
                ? (enters.Delay, leaves.Delay)
                : null;
    }

    // A closure on its own branch can take a portion off the common way too, if it cannot turn in between.
    private static bool IsShutOut(SectionRun run, Plan plan, Availability open)
    {
        var calls = run.Train.Calls;
        var first = Enumerable.Range(0, run.Position + 1).LastOrDefault(MayTurn, 0);
        var last = Enumerable.Range(0, calls.Length).Skip(run.Position + 1).FirstOrDefault(MayTurn, calls.Length - 1);
        var ways = Enumerable.Range(first, last - first).SelectMany(position => open.On(run.Train.SectionAfter(position)))
            .Select(entry => entry.Work).Where(work => work.OpenTracks == 0);
        return ways.Any(ClosesWay) || Enumerable.Range(first, last - first + 1).Any(IsClosedStation);

        bool MayTurn(int position) => calls[position].IsPublic && plan.Infrastructure[calls[position].Point].CanTurn;

        bool ClosesWay(SectionPossession work) => Enumerable.Range(0, calls.Length - 1).Select(position => run with { Position = position })
            .Any(leg => work.Way.Sections.Contains(leg.Section) && work.Binds(leg.Enters, leg.Leaves));

        bool IsClosedStation(int position)
        {
            var (call, norms) = (calls[position], plan.Norms);
            var from = position == 0 ? call.Departure - norms.TerminalTime : call.Arrival;
            var until = position == calls.Length - 1 ? call.Arrival + norms.TerminalTime : call.Departure;
            return open.At(call.Point).Any(work => work.OpenPlatforms == 0 && work.Binds(from, until + norms.PlatformClearance));
        }
    }
}
