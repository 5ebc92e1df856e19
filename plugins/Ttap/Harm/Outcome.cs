using Railtakt.Core.Travel;
using Railtakt.Events;
using Railtakt.Ttap.Measures;
using Railtakt.Ttap.Results;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Harm;

/// <summary>A valid timetable with what it really costs, in passenger-seconds.</summary>
internal sealed class Outcome
{
    private readonly Schedule _schedule;
    private readonly Dictionary<CallEvent, int> _delays = [];

    public Outcome(Priced priced, Solution solution, Schedule schedule, HarmMeter meter)
    {
        var programme = priced.Programme;
        Priced = priced;
        Solution = solution;
        _schedule = schedule;
        var pieces = Piece.All(solution.Layout, schedule).FindAll(piece => !piece.Train.IsFreight);
        var modelled = solution.Layout.Trains.Select(train => train.Id).ToHashSet();
        Workings =
        [
            .. programme.Workings.Where(working => !modelled.Contains(working.Train)),
            .. pieces.Select(piece => new Working(piece.Start.Train.Id, piece.Start.Position, piece.Train.Calls)),
        ];
        foreach (var trainEvent in pieces.SelectMany(piece => piece.Legs).SelectMany(leg => new[] { leg.Departure, leg.Arrival }))
        {
            _delays[new(trainEvent.Train.Id, trainEvent.Position, trainEvent.IsArrival)] = schedule.DelayOf(trainEvent.Id);
        }

        Modelled = modelled;
        Losing = [.. solution.Layout.Network.Legs.Where(leg => !schedule.Holds(leg.Runs)).Select(leg => leg.Train.Id)];
        Unfit = [.. solution.Layout.Network.Legs.Where(schedule.LosesDiversion).Select(leg => leg.Train.Id)];
        Rides = meter.RidesOf(Workings);
        Loss = meter.Of(Rides);
        Stations = new(programme.Planned, Workings);
        Prices = solution.Cost - solution.Layout.StandIns.Sum(Paid) + programme.PriceOf(Workings, Stations);
    }

    public Priced Priced { get; }

    public Programme Programme => Priced.Programme;

    public Solution Solution { get; }

    public List<Working> Workings { get; }

    public Rides Rides { get; }

    public Loss Loss { get; }

    public StationService Stations { get; }

    /// <summary>All but the passengers' time.</summary>
    public double Prices { get; }

    public double Total => Loss.Planned + Prices;

    /// <summary>How many times its days occur, where one night stands for others.</summary>
    public double Occasions => Loss.Planned > 0 ? Loss.All / Loss.Planned : 1;

    /// <summary>The price of the vehicles that no decision can bring back. It is in no objective, but differs by programme.</summary>
    public double Stranded => Solution.Layout.UnavoidableImbalance / Occasions;

    /// <summary>The planned running of passenger trains that does not take place, for whatever reason.</summary>
    public int LostSeconds => Programme.Repertoire.LostSeconds + Solution.Layout.Network.Legs
        .Where(leg => !leg.Train.IsFreight && !_schedule.Holds(leg.Runs))
        .Sum(leg => (leg.Arrival.Planned - leg.Departure.Planned).Seconds);

    /// <summary>At its turn's prices.</summary>
    public bool IsProven => Solution.Status == Status.Optimal;

    /// <summary>What more search could gain at most.</summary>
    public double Gap => IsProven ? 0 : Solution.Cost - (Solution.Bound ?? 0);

    public HashSet<TrainId> Modelled { get; }

    /// <summary>The trains that lose more than closures take.</summary>
    public HashSet<TrainId> Losing { get; }

    /// <summary>The trains that were to be diverted and found no room. No planner cancels a train that could have been turned.</summary>
    public HashSet<TrainId> Unfit { get; }

    /// <summary>The stations that have trains as planned, are open, and have none now.</summary>
    public List<PointId> Unserved => Stations.Unserved;

    /// <inheritdoc cref="StationService.Pauses"/>
    public Dictionary<PointId, (Instant First, Instant Last)> Pauses => Stations.Pauses;

    /// <summary>Null if it does not take place.</summary>
    public int? DelayOf(CallEvent at) => _delays.TryGetValue(at, out var delay) ? delay : Modelled.Contains(at.Train) ? null : 0;

    /// <summary>Whether it is late, or loses more than closures take.</summary>
    public bool Hurts(Train train) => Losing.Contains(train.Id)
        || Enumerable.Range(1, train.Calls.Length - 1).Any(position => DelayOf(new(train.Id, position, IsArrival: true)) > 0);

    /// <summary>Whether a point would have too few platforms if a train ran in full.</summary>
    public bool IsCrowdedOut(TrainId train, PointId point)
    {
        var problem = Solution.Problem;
        var services = problem.AllServices.Where(service => problem.Network.Services[service].Train.Id == train).ToList();
        var trial = _schedule.Clone();
        foreach (var leg in services.SelectMany(service => problem.Network.Services[service].Legs))
        {
            trial.Answers[leg.Runs.Index] = true;
        }

        return services.SelectMany(service => problem.Involving[service])
            .Where(index => problem.Requirements[index] is Capacity { Place: var place } && place == point.Value)
            .Any(index => !problem.IsMet(index, trial));
    }

    public bool Breaks(Interchange change) => DelayOf(change.Arrival) - DelayOf(change.Departure) > change.Spare.Seconds;

    private double Paid(Cost cost) => cost switch
    {
        DelayCost delay => delay.PerSecond * _schedule.DelayOf(delay.Event),
        DecisionCost choice => _schedule.Holds(choice.Decision) ? choice.Amount : 0,
        _ => 0,
    };
}
