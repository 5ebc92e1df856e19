namespace Railtakt.Spot.Passengers;

/// <summary>A departure that is the best for the passengers who come in the steps before it.</summary>
/// <param name="Departure">The event.</param>
/// <param name="Slice">Those steps.</param>
/// <param name="Length">The perceived time from it to the destination.</param>
internal readonly record struct Choice(int Departure, int Slice, float Length);

/// <summary>Everyone on their best route in one timetable: the objective (3.10) of Polinder (2020). It is for one thread.</summary>
internal sealed class Routing(PassengerNetwork network)
{
    private readonly Choice[] _choices = new Choice[network.Pairs.Sum(pair => pair.Departures.Length)];
    private readonly int[] _firstChoices = new int[network.Pairs.Length + 1];
    private readonly long[] _sorted = new long[network.Departures.Select(departures => departures.Length).DefaultIfEmpty().Max()];
    private int[] _times = [];

    public PassengerNetwork Network => network;

    public Distances Distances { get; } = new(network);

    public int[] Times => _times;

    /// <summary>By pair, the mean perceived steps.</summary>
    public double[] Means { get; } = new double[network.Pairs.Length];

    /// <summary>The sum over all passengers who have a route, in the objective's unit.</summary>
    public double Total { get; private set; }

    /// <summary>A pair's used departures, against the clock.</summary>
    public ReadOnlySpan<Choice> Choices(int pair) => _choices.AsSpan(_firstChoices[pair].._firstChoices[pair + 1]);

    public Routing Under(int[] times)
    {
        if (times.AsSpan().SequenceEqual(_times))
        {
            return this;
        }

        Distances.Compute(_times = times);
        var (total, period, weight) = (0.0, network.Problem.Period, network.Perception.AdaptionWeight);
        for (var pair = 0; pair < Means.Length; pair++)
        {
            var room = _choices.AsSpan(_firstChoices[pair]);
            var (count, mean) = (Choose(network.Pairs[pair], room), 0.0);
            foreach (var (_, slice, length) in room[..count])
            {
                mean += slice * ((weight * slice / 2) + length);
            }

            (_firstChoices[pair + 1], Means[pair]) = (_firstChoices[pair] + count, mean / period);
            total += network.Pairs[pair].Demand.Passengers * Means[pair];
        }

        Total = total * network.ObjectiveUnit;
        return this;
    }

    /// <summary>Adds so many times each link's passengers.</summary>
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

    // Nobody who is in time for the quickest departure waits for another, so going back from it settles each earlier one: (3.8).
    private int Choose(Pair pair, Span<Choice> choices)
    {
        var (period, weight) = (network.Problem.Period, network.Perception.AdaptionWeight);
        var lengths = Distances.To(pair.Destination);
        var best = new Choice(0, period, float.PositiveInfinity);
        foreach (var departure in pair.Departures)
        {
            best = lengths[departure] is var length && length < best.Length ? new(departure, period, length) : best;
        }

        var (count, ahead) = (0, 0);
        if (weight > 0)
        {
            var earlier = _sorted.AsSpan(0, pair.Departures.Length);
            for (var i = 0; i < earlier.Length; i++)
            {
                earlier[i] = ((long)network.Problem.Wrap(_times[best.Departure] - _times[pair.Departures[i]]) << 32) | (uint)pair.Departures[i];
            }

            earlier.Sort();
            foreach (var key in earlier)
            {
                var (before, departure) = ((int)(key >> 32), (int)key);
                if (lengths[departure] is var length && length < best.Length + (weight * (before - ahead)))
                {
                    choices[count] = best with { Slice = before - ahead };
                    (count, ahead, best) = (count + (before > ahead ? 1 : 0), before, new(departure, 0, length));
                }
            }
        }

        choices[count] = best with { Slice = period - ahead };
        return count + 1;
    }
}
