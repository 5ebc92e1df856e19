namespace Railtakt;

/// <summary>
/// The claim that a timetable can be repaired, without reordering trains, whenever disturbances recur in every period at
/// strengths from 0 to 1 that add up to no more than alpha (Polinder 2020, chapter 6). It holds all that the checker needs to prove it.
/// </summary>
/// <param name="Trains">The timetable that it is about.</param>
/// <param name="Alpha">The uncertainty budget.</param>
/// <param name="BetaSeconds">The recovery budget: the most that the counted events are late in sum.</param>
/// <param name="Counted">Those events.</param>
/// <param name="Disturbances">What may happen, each with the rule for it. Delays add up in proportion to the strengths.</param>
/// <param name="Successions">For each stay at a station that could run short, the one that follows it at its platform.</param>
public sealed record Guarantee(
    ImmutableArray<Train> Trains, double Alpha, double BetaSeconds, ImmutableHashSet<CallEvent> Counted, ImmutableArray<Disturbance> Disturbances, ImmutableArray<Succession> Successions);

/// <summary>A run or stop that may need longer than its least.</summary>
/// <param name="End">The arrival that ends the run, or the departure that ends the stop.</param>
/// <param name="Extra">How much longer at full strength.</param>
/// <param name="Delays">By how many seconds events are then put off. A pass goes by its departure.</param>
public sealed record Disturbance(CallEvent End, Duration Extra, ImmutableDictionary<CallEvent, double> Delays);

/// <summary>Two stays in a row at one platform, each named by the event that it begins with.</summary>
/// <param name="First">The one that leaves.</param>
/// <param name="Next">The one that comes.</param>
/// <param name="Gap">How long the platform is free in between.</param>
public readonly record struct Succession(CallEvent First, CallEvent Next, Duration Gap);
