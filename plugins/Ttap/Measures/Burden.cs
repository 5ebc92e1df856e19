using Railtakt.Ttap.Harm;

namespace Railtakt.Ttap.Measures;

/// <summary>Guesses what it has cost to make room for a measure.</summary>
internal static class Burden
{
    /// <summary>What its trains cost in the model, and a share of what those cost that it has newly come to run with.</summary>
    public static double Of(Measure measure, Outcome outcome)
    {
        if (outcome.Solution.Schedule is not { } schedule)
        {
            return 0;
        }

        var services = outcome.Solution.Layout.Network.Services;
        var newcomers = services.SelectMany(service => service.Legs).Where(leg => leg.Departure.Call.IsOffPlan)
            .ToLookup(leg => leg.Section, leg => leg.Train.Id);
        var burden = 0.0;
        foreach (var (number, service) in services.Index())
        {
            var cost = outcome.Solution.Problem.Cost(schedule, number);
            var met = cost == 0 ? [] : service.Legs.SelectMany(leg => newcomers[leg.Section]).ToList();
            var share = measure.Trains.Contains(service.Train.Id) ? 1
                : met.Count == 0 ? 0
                : met.Count(measure.Trains.Contains) / (double)met.Count;
            burden += share * cost;
        }

        return burden;
    }
}
