namespace Railtakt.Events;

/// <summary>What is run or cancelled as one: a planned train, or a part of it that closures leave.</summary>
/// <param name="Train">The whole train as planned.</param>
/// <param name="Runs">That the service is not cancelled.</param>
/// <param name="Legs">Its runs over single sections, in order; for rerouted freight, those of all its routes.</param>
public sealed record Service(Train Train, Decision Runs, ImmutableArray<Leg> Legs);

/// <summary>A run over one section.</summary>
/// <param name="Departure">Entering the section.</param>
/// <param name="Arrival">Leaving it.</param>
/// <param name="Runs">That this leg is run.</param>
public sealed record Leg(TrainEvent Departure, TrainEvent Arrival, Decision Runs)
{
    /// <summary>That a rerouted train stops at the end of this leg, where it has that choice.</summary>
    public Decision? StopsAfter { get; init; }

    /// <summary>The train as planned.</summary>
    public Train Train => Departure.Train;

    /// <summary>The section it runs over.</summary>
    public SectionId Section => new(Departure.Call.Point, Arrival.Call.Point);
}
