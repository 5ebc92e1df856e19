namespace Railtakt.Core.Travel;

/// <summary>How passengers travel.</summary>
/// <param name="Perception">What a change takes and counts for.</param>
/// <param name="PerTrain">Without demand, how many are on an average train.</param>
/// <param name="RoadSpeed">In km/h, of the bus that they can always take along the sections.</param>
/// <param name="RoadBoarding">What each ride on that counts for on top.</param>
internal sealed record Habits(Perception Perception, double PerTrain, double RoadSpeed, Duration RoadBoarding)
{
    /// <summary>In place of <see cref="RoadBoarding"/>. A section that is not among them follows its neighbours.</summary>
    public ImmutableDictionary<SectionId, Duration> BoardingBySection { get; init; } = [];

    /// <inheritdoc cref="PassengerBasis.Disturbed"/>
    public ImmutableArray<TimeWindow> Disturbed { get; init; } = [];
}
