namespace Railtakt.Events;

/// <summary>A price in the objective. It is never negative.</summary>
public abstract record Cost
{
    private protected Cost()
    {
    }
}

/// <summary>The price of an event being late.</summary>
/// <param name="Event">The event.</param>
/// <param name="PerSecond">The price of each second.</param>
public sealed record DelayCost(EventId Event, double PerSecond) : Cost;

/// <summary>The price of a decision.</summary>
/// <param name="Decision">Paid if this holds.</param>
/// <param name="Amount">The price.</param>
public sealed record DecisionCost(Decision Decision, double Amount) : Cost;
