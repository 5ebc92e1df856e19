namespace Railtakt.Engine.Scripts.Changes;

/// <summary>None is called like a change of <c>ttap</c>, so that those can still be counted in the same table.</summary>
internal enum EditKind
{
    AddedTrain,
    RemovedTrain,
    ShiftedTrain,
    EditedTimes,
    EditedRoute,
    EditedTrain,
    EditedPoint,
    EditedSection,
    EditedPlan,
}

/// <summary>One row of <c>changes.csv</c> that a script has caused.</summary>
/// <param name="Kind">What it did.</param>
/// <param name="Detail">What the other columns do not say.</param>
internal sealed record ScriptedChange(EditKind Kind, string Detail = "")
{
    /// <summary>As it was before; an added one as it is.</summary>
    public Train? Train { get; init; }

    public PointId? From { get; init; }

    public PointId? To { get; init; }

    public Instant? Departure { get; init; }

    /// <summary>The most by which an event has moved; negative for earlier.</summary>
    public Duration? Delay { get; init; }

    public double? LostKm { get; init; }

    public string Route { get; init; } = "";
}
