namespace Railtakt.Events;

/// <summary>One answer to a yes-or-no choice that the optimiser makes, such as "this service runs".</summary>
/// <param name="Index">The place of the choice in <see cref="EventNetwork.Choices"/>.</param>
/// <param name="Value">The answer meant.</param>
public readonly record struct Decision(int Index, bool Value = true)
{
    /// <summary>The opposite answer.</summary>
    public static Decision operator !(Decision decision) => decision with { Value = !decision.Value };
}

/// <summary>A yes-or-no choice. Cancelling a service answers all its choices with no.</summary>
/// <param name="Services">The places of the services it concerns, usually one.</param>
/// <param name="Preferred">The answer to start from.</param>
public sealed record Choice(ImmutableArray<int> Services, bool Preferred);
