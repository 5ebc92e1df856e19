using Railtakt.Events;

namespace Railtakt.Ttap.Search;

internal static class Focus
{
    // A cancellation costs some ten thousand times a usual delay; this makes it about six times as likely to be drawn.
    // It serves for half the draws, and for none over days, where the trains that are a little late would get most of the time.
    private const double FlatExponent = 0.2;

    /// <summary>Draws a service to improve, the costlier the likelier; null if none costs anything.</summary>
    public static int? Among(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random)
    {
        var exponent = problem.IsDated || random.Next(2) == 0 ? 1 : FlatExponent;
        var costs = problem.CostsIn(schedule);
        return Drawn(candidates.Where(service => costs[service] > 0), service => Math.Pow(costs[service], exponent), random);
    }

    /// <summary>Draws a decision that some service pays for and could spare, the dearer the likelier; null if there is none.</summary>
    public static Decision? DearDecision(IEnumerable<int> candidates, Problem problem, Schedule schedule, Random random)
    {
        var made = candidates.Where(service => problem.CostsIn(schedule)[service] > 0)
            .SelectMany(service => problem.ChoicesOf[service]).Select(choice => new Decision(choice, schedule.Answers[choice]));
        return Drawn(made.Where(decision => Saving(decision) > 0), Saving, random);

        double Saving(Decision decision) => problem.Prices.Of(decision) - problem.Prices.Of(!decision);
    }

    private static T? Drawn<T>(IEnumerable<T> items, Func<T, double> weight, Random random)
        where T : struct =>
        items.Select(item => (Item: (T?)item, Key: Math.Log(1 - random.NextDouble()) / weight(item)))
            .DefaultIfEmpty().MaxBy(drawn => drawn.Key).Item;
}
