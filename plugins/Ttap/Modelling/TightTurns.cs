using Railtakt.Events;
using Railtakt.Optimisation;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Modelling;

/// <summary>
/// States once more, without conditions, how late a train must be after a turnaround that is too short as planned. A linear relaxation
/// then weighs a whole day of such delays against one more train set, which a search would have to try pair by pair.
/// </summary>
internal sealed class TightTurns(Problem problem, Model model, Unknowns unknowns)
{
    public void Add(IEnumerable<Requirement> requirements)
    {
        var pairs = new List<(EventId Departure, Decision Chosen, int Late)>();
        foreach (var requirement in requirements)
        {
            if (requirement is Ordering { Rule: NetworkBuilder.Turning, When: [var chosen], Orders: [{ Precedences: [var turn] }] }
                && LeastDelay(turn.Before) - turn.Slack.Seconds is > 0 and var late)
            {
                pairs.Add((turn.After, chosen, late));
            }
        }

        // A departure has one partner at most.
        foreach (var departure in pairs.GroupBy(pair => pair.Departure, pair => (pair.Chosen, pair.Late)))
        {
            AddDelays(departure.Key, [.. departure.DistinctBy(pair => pair.Chosen)]);
        }
    }

    private int LeastDelay(EventId arrival) => StepsOf(arrival)
        .Where(step => step.Ordering.Rule == NetworkBuilder.Running && step.Precedence.After == arrival)
        .Select(step => Math.Max(-step.Precedence.Slack.Seconds, 0))
        .FirstOrDefault();

    // Along the train, for as long as it runs and has not made up the time.
    private void AddDelays(EventId departure, List<(Decision Chosen, int Late)> pairs)
    {
        var at = departure;
        HashSet<Decision> conditions = [];
        foreach (var (ordering, precedence) in StepsOf(departure))
        {
            if (precedence.Before != at)
            {
                continue;
            }

            at = precedence.After;
            conditions.UnionWith(ordering.When);
            pairs = [.. pairs.Select(pair => pair with { Late = pair.Late - precedence.Slack.Seconds }).Where(pair => pair.Late > 0)];
            if (pairs.Count > 0 && problem.Prices.PerSecond[at.Number] > 0)
            {
                var late = LinearExpression.Sum(pairs.Select(pair => unknowns.Count(pair.Chosen) * (pair.Late / problem.Unit)));
                var cuts = LinearExpression.Sum(conditions.Select(runs => unknowns.Count(!runs)));
                model.AddAtLeast(unknowns.Delay(at) - late + (cuts * (pairs.Max(pair => pair.Late) / problem.Unit)), 0);
            }
        }
    }

    // The runs and stops of an event's train, in order.
    private IEnumerable<(Ordering Ordering, Precedence Precedence)> StepsOf(EventId id) =>
        from ordering in problem.OwnOf[problem.Network[id].Service].OfType<Ordering>()
        where NetworkBuilder.IsRunOrDwell(ordering) && ordering.Orders.Length == 1
        from precedence in ordering.Orders[0].Precedences
        where precedence.Before != EventId.Clock && precedence.After.Number > precedence.Before.Number
        orderby precedence.Before.Number
        select (ordering, precedence);
}
