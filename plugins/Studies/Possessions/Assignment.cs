using System.Numerics;

namespace Railtakt.Studies.Possessions;

/// <summary>Gives each work a window, by annealing with moves and swaps. The same input gives the same result.</summary>
internal sealed class Assignment(Programme programme, Func<int, ulong, double> harm)
{
    private const int Restarts = 40;
    private const int MovesPerWork = 400;

    private readonly Dictionary<(int Window, ulong Set), (int Breaches, double Harm)> _known = [];
    private readonly Random _random = new(0);

    /// <summary>The works of each window; null if no assignment that was found keeps the rules.</summary>
    public ulong[]? Best()
    {
        var alone = programme.Choices.Select((windows, work) => Math.Abs(harm(windows[0], Programme.SetOf(work))));
        var scale = alone.Where(double.IsFinite).Append(1).Max() * programme.Windows.Max(window => window.Weight + 1e-9);
        var best = Enumerable.Range(0, Restarts).Select(_ => Anneal(scale)).MinBy(Merit) ?? [];
        return Merit(best).Breaches == 0 ? best : null;
    }

    // Among equals, works are spread evenly.
    private (int Breaches, double Harm, int Crowding) Merit(ulong[] sets)
    {
        var (breaches, sum, crowding) = (0, 0.0, 0);
        for (var window = 0; window < sets.Length; window++)
        {
            if (!_known.TryGetValue((window, sets[window]), out var cost))
            {
                var value = harm(window, sets[window]);
                _known[(window, sets[window])] = cost = double.IsFinite(value)
                    ? (programme.Breaches(window, sets[window]), programme.Windows[window].Weight * value)
                    : (programme.Breaches(window, sets[window]) + BitOperations.PopCount(sets[window]), 0);
            }

            (breaches, sum, crowding) = (breaches + cost.Breaches, sum + cost.Harm, crowding + (BitOperations.PopCount(sets[window]) * BitOperations.PopCount(sets[window])));
        }

        return (breaches, Math.Round(sum, 3), crowding);
    }

    private ulong[] Anneal(double scale)
    {
        var (places, sets) = (Array.ConvertAll(programme.Choices, choices => choices[_random.Next(choices.Length)]), new ulong[programme.Windows.Count]);
        foreach (var (work, window) in places.Index())
        {
            sets[window] |= 1UL << work;
        }

        var (best, merit, bestMerit, moves) = ((ulong[])[.. sets], Merit(sets), Merit(sets), MovesPerWork * places.Length);
        for (var move = 0; move < moves; move++)
        {
            var (work, other) = (_random.Next(places.Length), _random.Next(places.Length));
            var (from, to) = (places[work], programme.Choices[work][_random.Next(programme.Choices[work].Length)]);
            var moved = (1UL << work) | (places[other] == to && programme.Choices[other].Contains(from) ? 1UL << other : 0);
            (sets[from], sets[to]) = from == to ? (sets[from], sets[to]) : (sets[from] ^ moved, sets[to] ^ moved);
            var (tried, allowance) = (Merit(sets), -scale * Math.Pow(1e-4, (double)move / moves) * Math.Log(1 - _random.NextDouble()));
            if ((3 * scale * (tried.Breaches - merit.Breaches)) + tried.Harm - merit.Harm > allowance)
            {
                (sets[from], sets[to]) = (sets[from] ^ moved, sets[to] ^ moved);
                continue;
            }

            (places[other], merit) = ((moved >> other & 1) == 1 ? from : places[other], tried);
            places[work] = to;
            (best, bestMerit) = merit.CompareTo(bestMerit) < 0 ? ([.. sets], merit) : (best, bestMerit);
        }

        return best;
    }
}
