using Railtakt.Core.Periodic.Building;
using Railtakt.Events;

namespace Railtakt.Core.Rules;

/// <summary>A plan as rules and terms see it outside <c>ttap</c>: each train is one service, which runs as a whole.</summary>
internal static class RunningNetwork
{
    /// <param name="plan">Its times count as planned.</param>
    /// <param name="maxDelay">How far every event can move. Rules state what can matter within that.</param>
    public static EventNetwork Of(Plan plan, Duration maxDelay)
    {
        var events = ImmutableArray.CreateBuilder<TrainEvent>();
        ImmutableArray<Service> services = [.. plan.Trains.Select(ServiceOf)];
        ImmutableArray<Choice> choices = [.. services.Select((_, place) => new Choice([place], Preferred: true))];
        var network = new EventNetwork(plan, services, events.DrainToImmutable(), choices)
        {
            ExistingConflicts = ExistingConflicts.Resolve,
        };
        return network with { Stays = StaysIn(network, Standing.All(plan)).ToLookup(entry => entry.Standing.Point, entry => entry.Stay) };

        Service ServiceOf(Train train, int place)
        {
            var legs = Enumerable.Range(0, train.Calls.Length - 1)
                .Select(position => new Leg(Add(position, isArrival: false), Add(position + 1, isArrival: true), new(place)));
            return new(train, new(place), [.. legs]);

            TrainEvent Add(int position, bool isArrival)
            {
                events.Add(new(new(events.Count + 1), place, train, position, isArrival, maxDelay));
                return events[^1];
            }
        }
    }

    /// <summary>Without clearance. A train whose partner in a turnaround is cancelled stands as at a terminus.</summary>
    public static IEnumerable<(Standing Standing, Stay Stay)> StaysIn(EventNetwork network, IEnumerable<Standing> standings)
    {
        var services = network.Services.ToDictionary(service => service.Train.Id);
        var norms = network.Plan.Norms;
        foreach (var standing in standings)
        {
            var (first, runs) = Find(standing.Begins);
            var (last, lastRuns) = Find(standing.Ends);
            if (!standing.IsTurnaround)
            {
                yield return (standing, new([runs], first.Time - standing.Before, last.Time + standing.After));
                continue;
            }

            var wait = (last.Planned - first.Planned).Modulo(network.Plan.Period);
            wait += wait < norms.MinTurnaround && network.Plan.Dates is null ? network.Plan.Period : Duration.Zero;
            var shortest = Duration.Min(wait, norms.MinTurnaround);
            yield return (standing, new([runs, lastRuns], first.Time, new(last.Id, first.Planned + wait)) { Shortest = shortest });
            yield return (standing, new([runs, !lastRuns], first.Time, first.Time + norms.TerminalTime));
            yield return (standing, new([!runs, lastRuns], last.Time - norms.TerminalTime, last.Time));
        }

        (TrainEvent Event, Decision Runs) Find(CallEvent at)
        {
            var service = services[at.Train];
            return (at.IsArrival ? service.Legs[at.Position - 1].Arrival : service.Legs[at.Position].Departure, service.Runs);
        }
    }
}
