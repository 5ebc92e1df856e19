using Railtakt.Events;

namespace Railtakt.Ttap.Search;

/// <summary>An event network's costs, summed for each event and each choice.</summary>
/// <param name="PerSecond">Of delay, by the event's number.</param>
/// <param name="OfAnswers">By the choice's index.</param>
internal readonly record struct Prices(double[] PerSecond, (double No, double Yes)[] OfAnswers)
{
    public static Prices In(EventNetwork network)
    {
        var prices = new Prices(new double[network.Events.Length + 1], new (double, double)[network.Choices.Length]);
        foreach (var cost in network.Costs)
        {
            if (cost is DelayCost delay)
            {
                prices.PerSecond[delay.Event.Number] += delay.PerSecond;
            }
            else if (cost is DecisionCost { Decision: var decision, Amount: var amount })
            {
                ref var answers = ref prices.OfAnswers[decision.Index];
                (decision.Value ? ref answers.Yes : ref answers.No) += amount;
            }
        }

        return prices;
    }

    public double Of(Decision decision) => decision.Value ? OfAnswers[decision.Index].Yes : OfAnswers[decision.Index].No;
}
