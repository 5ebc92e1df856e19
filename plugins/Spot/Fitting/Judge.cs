using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Spot.Passengers;

namespace Railtakt.Spot.Fitting;

/// <summary>A timetable with its evaluation (4.2), cancellations apart.</summary>
internal sealed record Verdict(Plan Timetable, Routing Routing, double Minutes, double Cancellations)
{
    public double Cost => Minutes + Cancellations;
}

/// <summary>Evaluates timetables that have all or some of the ideal's trains, and compares them with it.</summary>
internal sealed class Judge
{
    // What a passenger counts for whose last route is cancelled (section 4.5.2).
    private const int StrandedPeriods = 24;

    private readonly PotOptions _options;
    private readonly Dictionary<Demand, (double Minutes, Dictionary<TrainId, double> Shares)> _ideal = new(ReferenceEqualityComparer.Instance);

    public Judge(Plan ideal, PotOptions options)
    {
        var brief = options.Brief(ideal);
        brief = brief with { OnGrid = [.. brief.OnGrid, .. ideal.Trains.SelectMany(train => train.Calls).SelectMany(call => new[] { call.Arrival - default(Instant), call.Dwell })] };
        var step = new TimetableNetwork(ideal, brief with { RespectsInfrastructure = false }).Grid.Step;
        (_options, Brief) = (options, brief with { OnGrid = [], Options = options with { TimeStep = step } });
        var routing = Route(ideal, out var trains);
        foreach (var (place, pair) in routing.Network.Pairs.Index())
        {
            var shares = routing.Choices(place).ToArray().SelectMany(choice => routing.Distances.Route(choice.Departure, pair.Destination)
                .Select(link => trains.Events[routing.Network.Links[link].From].Train).Distinct().Select(train => (train, choice.Slice))).ToList();
            _ideal[pair.Demand] = (MinutesOf(routing, place), shares.AggregateBy(use => use.train, 0.0, (sum, use) => sum + ((double)use.Slice / shares.Sum(all => all.Slice))).ToDictionary());
        }

        Ideal = new(ideal, routing, routing.Total, 0);
    }

    /// <summary>With the time step that all timetables are to share.</summary>
    public DesignBrief Brief { get; }

    public Verdict Ideal { get; }

    public Verdict Evaluate(Plan timetable)
    {
        var routing = Route(timetable, out var trains);
        var stranded = routing.Network.Unserved.Where(_ideal.ContainsKey).Sum(StrandedMinutes);
        return new(timetable, routing, routing.Total + stranded,
            Ideal.Timetable.Trains.Where(train => !trains.Trains.ContainsKey(train.Id)).Sum(train => _options.CancelWeight.For(new(Ideal.Timetable, train, 0))));
    }

    /// <summary>What each pair loses against the ideal, the most first; negative for a gain.</summary>
    public IEnumerable<PairLoss> Losses(Verdict verdict) =>
        from now in verdict.Routing.Network.Pairs.Select((pair, place) => (pair.Demand, Minutes: MinutesOf(verdict.Routing, place)))
            .Concat(verdict.Routing.Network.Unserved.Select(demand => (Demand: demand, Minutes: StrandedMinutes(demand))))
        where _ideal.ContainsKey(now.Demand)
        let ideal = _ideal[now.Demand]
        orderby ideal.Minutes - now.Minutes
        select new PairLoss(now.Demand, now.Minutes - ideal.Minutes, [.. ideal.Shares.Keys]);

    /// <summary>The losses, shared among the trains that each pair takes in the ideal timetable.</summary>
    public Dictionary<TrainId, double> LossesByTrain(Verdict verdict) => Losses(verdict)
        .SelectMany(loss => _ideal[loss.Demand].Shares.Select(share => (share.Key, Minutes: share.Value * loss.Minutes))).AggregateBy(part => part.Key, 0.0, (sum, part) => sum + part.Minutes).ToDictionary();

    private static double MinutesOf(Routing routing, int pair) => routing.Network.Pairs[pair].Demand.Passengers * routing.Means[pair] * routing.Network.ObjectiveUnit;

    private double StrandedMinutes(Demand demand) => demand.Passengers * StrandedPeriods * Ideal.Timetable.Period.Seconds / 60;

    private Routing Route(Plan timetable, out TimetableNetwork trains)
    {
        var design = new Design(timetable, Brief with { RespectsInfrastructure = false });
        trains = design.Trains ?? throw new InvalidOperationException("The plan has no trains.");
        return new Routing(new(design, _options)).Under(trains.TimesIn(timetable));
    }
}
