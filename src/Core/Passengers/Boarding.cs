namespace Railtakt.Core.Passengers;

/// <summary>A departure that is the best for the passengers who come in the steps before it.</summary>
/// <param name="Departure">The event.</param>
/// <param name="Slice">Those steps.</param>
/// <param name="Length">The perceived time from it to the destination.</param>
internal readonly record struct Choice(int Departure, int Slice, float Length);

/// <summary>Which departure passengers take who would like to leave at moments spread evenly over the period. It is for one thread.</summary>
internal sealed class Boarding(RideNetwork network)
{
    private readonly long[] _sorted = new long[network.Departures.Select(departures => departures.Length).DefaultIfEmpty().Max()];

    /// <summary>The mean perceived steps, from the wished departure on.</summary>
    public double Mean(ReadOnlySpan<Choice> choices)
    {
        var (sum, weight) = (0.0, network.Perception.AdaptionWeight);
        foreach (var (_, slice, length) in choices)
        {
            sum += slice * ((weight * slice / 2) + length);
        }

        return sum / network.Problem.Period;
    }

    /// <summary>
    /// Fills in the choices against the clock, and returns their number. Nobody who is in time for the quickest departure waits
    /// for another, so going back from it settles each earlier one: (3.8) of Polinder (2020).
    /// </summary>
    public int Choose(int[] departures, Distances.Lane lengths, int[] times, Span<Choice> choices)
    {
        var (period, weight) = (network.Problem.Period, network.Perception.AdaptionWeight);
        var best = new Choice(0, period, float.PositiveInfinity);
        foreach (var departure in departures)
        {
            best = lengths[departure] is var length && length < best.Length ? new(departure, period, length) : best;
        }

        var (count, ahead) = (0, 0);
        if (weight > 0)
        {
            var earlier = _sorted.AsSpan(0, departures.Length);
            for (var i = 0; i < earlier.Length; i++)
            {
                earlier[i] = ((long)network.Problem.Wrap(times[best.Departure] - times[departures[i]]) << 32) | (uint)departures[i];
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
