using Railtakt.Events;
using Railtakt.Ttap.Search;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// Gives up the way back of a train that is given up, where that costs less than its vehicles' not coming back. It only takes trains
/// away, so it is quick; finding room for both again is left to the search.
/// </summary>
internal static class Rebalancing
{
    // A cancellation may only move a lack to the next terminus, where another ends it.
    private const int LongestChain = 4;
    private const int MostTried = 12;
    private const int MostFollowed = 2;

    public static Schedule Of(Problem problem, Schedule valid)
    {
        var best = valid;
        var payments = problem.Charges.PaidIn(valid).OrderByDescending(problem.Prices.Of).ToList();

        // Beside a lack, a vehicle that is left over costs little, and it goes when the lack does.
        foreach (var payment in payments.Where(payment => 2 * problem.Prices.Of(payment) > problem.Prices.Of(payments[0])))
        {
            best = best.Holds(payment) ? Sparing(payment, problem, best, problem.Cost(best), LongestChain) ?? best : best;
        }

        return best == valid ? valid : Pushing.Settle(problem, best, problem.AllServices);
    }

    // One that costs less than the ceiling by most of the payment.
    private static Schedule? Sparing(Decision payment, Problem problem, Schedule valid, double ceiling, int cancellations)
    {
        var half = problem.Prices.Of(payment) / 2;
        var trials = Candidates(payment, problem, valid).Select(service => Mending.Without(service, problem, valid)).OfType<Schedule>()
            .Select(trial => (Schedule: trial, Cost: problem.Cost(trial)))
            .OrderBy(trial => trial.Cost).ToList();
        if (trials is [var cheapest, ..] && cheapest.Cost < ceiling - half)
        {
            return cheapest.Schedule;
        }

        var onward =
            from trial in trials
            where cancellations > 1 && trial.Cost < ceiling + half
            from moved in problem.Charges.PaidIn(trial.Schedule)
            where !valid.Holds(moved) && problem.Prices.Of(moved) > half && PlaceOf(moved, problem) != PlaceOf(payment, problem)
            select (trial.Schedule, Payment: moved);
        return onward.DistinctBy(step => PlaceOf(step.Payment, problem)).Take(MostFollowed)
            .Select(step => Sparing(step.Payment, problem, step.Schedule, ceiling, cancellations - 1))
            .FirstOrDefault(spared => spared is not null);
    }

    private static string PlaceOf(Decision payment, Problem problem) => problem.Requirements[problem.AtChoice[payment.Index][0]].Place;

    // Those of the same line come first, as only they are sure to share the other terminus too.
    private static IEnumerable<int> Candidates(Decision payment, Problem problem, Schedule valid)
    {
        var services = problem.Network.Services;
        var line = services[problem.Network.Choices[payment.Index].Services[0]].Train.Line;
        return problem.AtChoice[payment.Index].Where(index => problem.Requirements[index].Rule == Balance.Rule)
            .SelectMany(problem.ServicesOf).Distinct()
            .Where(service => valid.Holds(services[service].Runs))
            .OrderBy(service => services[service].Train.Line != line).Take(MostTried);
    }
}
