namespace Railtakt;

/// <summary>One breach of an operating rule.</summary>
/// <param name="Rule">The rule's name.</param>
/// <param name="Place">The point or section.</param>
/// <param name="Time">When, within the period.</param>
/// <param name="Trains">The trains involved.</param>
/// <param name="Message">What is wrong, with the figure found and the figure required.</param>
public sealed record Conflict(string Rule, string Place, Instant Time, ImmutableArray<TrainId> Trains, string Message)
{
    /// <summary>True if the planned timetable had this conflict, at least as bad, and may keep it, or if the timetable is an ideal one. It is reported, and the plan is valid.</summary>
    public bool IsKept { get; init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Place} at {Time}: {Message} ({Rule})";
}
