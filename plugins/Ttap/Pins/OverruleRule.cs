using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

/// <summary>An overrule as requirements. Its trains are always in the model.</summary>
internal sealed class OverruleRule(Overrule overrule, Tolerance tolerance) : IPlannerRule
{
    public const string Name = "overrule";

    public bool KnowsDates => true;

    public IEnumerable<Requirement> Require(EventNetwork network) =>
        from train in BoundIn(network.Plan)
        let demands = DemandsOn(train, network)
        from quota in QuotasOf(train.Id.Value, demands)
        select quota;

    // It is a choice among valid timetables, so there is no conflict for the checker to find.
    public IEnumerable<Conflict> Check(Plan plan) => [];

    public IEnumerable<string> Losses(EventNetwork network, Closures closures) =>
        from train in BoundIn(network.Plan)
        where DemandsOn(train, network).Running is []
        select overrule.Decision == Ruling.Divert ? NoWayFor(train) : closures.WhyNotAsPlanned(train.Id);

    public override string ToString() => $"{overrule}";

    private static IEnumerable<Quota> QuotasOf(string place, Demands demands)
    {
        if (demands.Running?.Distinct().ToImmutableArray() is { } running)
        {
            yield return new(Name, place, running, AtLeast: Math.Max(running.Length, 1));
        }

        if (demands.Dropped.Count > 0)
        {
            yield return new(Name, place, [.. demands.Dropped.Distinct()], AtMost: 0);
        }
    }

    private static int Mildness(Possession work) => work switch
    {
        SectionPossession { OpenTracks: 0 } or StationPossession { OpenPlatforms: 0 } => 0,
        SectionPossession { OpenTracks: null } => 2,
        _ => 1,
    };

    // Of a train's several runs, only those that meet the works have anything to go round.
    private List<Train> BoundIn(Plan plan)
    {
        var trains = overrule.TrainsIn(plan);
        return overrule.Decision == Ruling.Divert && trains.FindAll(Meets) is [_, ..] meeting ? meeting : trains;

        bool Meets(Train train) => train.Calls.Any(call => call.IsOffPlan) || WorksOn(train, plan).Count > 0;
    }

    private List<(Possession Work, double Place)> WorksOn(Train train, Plan plan) =>
        new Encounters(train, plan, new(plan), tolerance).Works;

    private string NoWayFor(Train train)
    {
        var way = overrule.At is { } point ? $"No way by {point}" : "No way";
        return train.IsFreight
            ? $"{train.Id} meets no closure that it has a way round."
            : $"{way} leads {train.Id} round works that it meets. Look at max_detour and no_diversions under measures.";
    }

    private Demands DemandsOn(Train train, EventNetwork network)
    {
        var services = network.Services.Where(service => service.Train.Id == train.Id).ToList();
        var legs = services.SelectMany(service => service.Legs).ToList();
        var rerouted = services.Where(service => service.Legs[0].Departure.IsRerouted).Select(service => service.Runs);
        return overrule.Decision switch
        {
            Ruling.Cancel => new(null, [.. services.Select(service => service.Runs)]),
            Ruling.Keep => new([.. rerouted, .. Decisions(legs.Where(leg => !leg.Departure.IsRerouted))], []),
            Ruling.Divert => new([.. rerouted, .. Decisions(legs.Where(leg => leg.Departure.Call.IsOffPlan))], []),
            _ => overrule.TurnIn(train) is { } position ? Turning(train, position, legs, network.Plan) : new(null, []),
        };
    }

    // It gives up its way from there to the nearest of the gravest works, those ahead first; without any, the rest of it.
    private Demands Turning(Train train, int position, List<Leg> legs, Plan plan)
    {
        var places =
            from met in WorksOn(train, plan)
            where met.Place != position
            orderby Mildness(met.Work), Math.Abs(met.Place - position), met.Place descending
            select met.Place;
        var nearest = places.FirstOrDefault(train.Calls.Length - 1);
        var kept = nearest > position ? position - 1 : position;
        var givenUp = legs.Where(leg =>
            leg.Arrival.Position > Math.Min(position, nearest) && leg.Departure.Position < Math.Max(position, nearest));
        return new(Decisions(legs.Where(leg => leg.Departure.Position == kept)), Decisions(givenUp));
    }

    private static List<Decision> Decisions(IEnumerable<Leg> legs) => [.. legs.Select(leg => leg.Runs)];

    /// <param name="Running">Null if nothing need run; empty if what must run is not to be had.</param>
    /// <param name="Dropped">What must not run.</param>
    private sealed record Demands(List<Decision>? Running, List<Decision> Dropped);
}
