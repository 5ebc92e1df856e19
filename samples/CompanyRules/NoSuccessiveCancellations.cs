using Railtakt;
using Railtakt.Events;

namespace CompanyRules;

[Extension(Name, "Of two successive trains of a line, at least one runs. Trains that meet a closure are exempt.")]
internal sealed class NoSuccessiveCancellations : IOperatingRule
{
    private const string Name = "no-successive-cancellations";

    public IEnumerable<Requirement> Require(EventNetwork network)
    {
        var runs = network.Services.ToLookup(service => service.Train.Id, service => service.Runs);
        return Successive(network.Plan).Select(pair => new Quota(Name, pair.One.Line, [.. runs[pair.One.Id], .. runs[pair.Next.Id]], AtLeast: 1));
    }

    public IEnumerable<Conflict> Check(Plan plan)
    {
        var running = plan.Trains.Select(train => train.Original ?? train.Id).ToHashSet();
        return
            from pair in plan.Adjustment is { } adjustment ? Successive(adjustment.Planned) : []
            where !running.Contains(pair.One.Id) && !running.Contains(pair.Next.Id)
            select new Conflict(Name, pair.One.Line, pair.One.Calls[0].Departure, [pair.One.Id, pair.Next.Id], $"{pair.One.Id} and {pair.Next.Id} are both cancelled");
    }

    private static IEnumerable<(Train One, Train Next)> Successive(Plan planned)
    {
        var open = new Availability(planned);
        return
            from line in planned.Trains.Where(train => !train.IsFreight && HasItsWay(train)).GroupBy(train => (train.Line, train.Calls[0].Point))
            let trains = line.OrderBy(train => train.Calls[0].Departure.Within(planned.Period)).ToList()
            where trains.Count > 1
            from pair in trains.Zip([.. trains.Skip(1), trains[0]])
            select pair;

        bool HasItsWay(Train train) =>
            Enumerable.Range(0, train.Calls.Length - 1).All(position => open.Tracks(train.SectionAfter(position)) > 0) && train.Calls.All(call => open.Platforms(call.Point) != 0);
    }
}
