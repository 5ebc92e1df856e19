namespace Railtakt.Core.Passengers;

/// <summary>Everyone on their best route in one timetable: the objective (3.10) of Polinder (2020). It is for one thread.</summary>
internal sealed class Routing(PassengerNetwork network)
{
    private readonly Choice[] _choices = new Choice[network.Pairs.Sum(pair => pair.Departures.Length)];
    private readonly int[] _firstChoices = new int[network.Pairs.Length + 1];
    private readonly Boarding _boarding = new(network);
    private int[] _times = [];

    public PassengerNetwork Network => network;

    public Distances Distances { get; } = network.NewDistances();

    public int[] Times => _times;

    /// <summary>By pair, the mean perceived steps.</summary>
    public double[] Means { get; } = new double[network.Pairs.Length];

    /// <summary>The sum over all passengers who have a route, in the objective's unit.</summary>
    public double Total { get; private set; }

    /// <summary>With what the objective terms ask for.</summary>
    public double Cost => Total + network.Priced.Sum(ride => ride.Weight * network.Problem.Slack(ride, _times));

    /// <summary>A pair's used departures, against the clock.</summary>
    public ReadOnlySpan<Choice> Choices(int pair) => _choices.AsSpan(_firstChoices[pair].._firstChoices[pair + 1]);

    public Routing Under(int[] times)
    {
        if (times.AsSpan().SequenceEqual(_times))
        {
            return this;
        }

        Distances.Compute(_times = times);
        var total = 0.0;
        for (var pair = 0; pair < Means.Length; pair++)
        {
            var room = _choices.AsSpan(_firstChoices[pair]);
            var count = _boarding.Choose(network.Pairs[pair].Departures, Distances.To(network.Pairs[pair].Destination), times, room);
            (_firstChoices[pair + 1], Means[pair]) = (_firstChoices[pair] + count, _boarding.Mean(room[..count]));
            total += network.Pairs[pair].Demand.Passengers * Means[pair];
        }

        Total = total * network.ObjectiveUnit;
        return this;
    }

    public BestRoutes Routes() => new(network, Distances, _times);

    /// <summary>Each link's passengers.</summary>
    public double[] Flows()
    {
        var (flows, routes) = (new double[network.Links.Length], Routes());
        foreach (var (place, pair) in network.Pairs.Index())
        {
            foreach (var (departure, slice, _) in Choices(place))
            {
                routes.Links(departure, pair.Destination).ForEach(link => flows[link] += pair.Demand.Passengers * slice / network.Problem.Period);
            }
        }

        return flows;
    }

    /// <summary>Adds so many times each link's passengers. It is quicker than <see cref="Flows"/>, and takes any of equally good routes.</summary>
    public void AddFlows(double[] flows, double factor)
    {
        for (var pair = 0; pair < Means.Length; pair++)
        {
            var destination = network.Pairs[pair].Destination;
            foreach (var (departure, slice, _) in Choices(pair))
            {
                Distances.Send(factor * network.Pairs[pair].Demand.Passengers * slice / network.Problem.Period, departure, destination, flows);
            }
        }
    }
}
