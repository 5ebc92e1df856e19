namespace Railtakt;

/// <summary>The GTFS feed that a plan was read from, so that it can be amended.</summary>
/// <param name="Path">Its zip file or folder.</param>
/// <param name="Runs">The trips that became trains. One that no train of the plan names any more is cancelled.</param>
internal sealed record SourceFeed(string Path, ImmutableArray<FeedRun> Runs);

/// <summary>One run of a trip.</summary>
/// <param name="Trip">Its <c>trip_id</c>.</param>
/// <param name="Date">Its day of service.</param>
/// <param name="Start">For a trip in <c>frequencies.txt</c>, when this run starts; else empty.</param>
internal readonly record struct FeedRun(string Trip, DateOnly Date, string Start)
{
    /// <summary>
    /// A letter for each of its stop times: <c>c</c> became a call, <c>j</c> joined the call before it, and <c>o</c> is outside the
    /// plan. Empty if each became a call.
    /// </summary>
    public string Roles { get; init; } = "";

    /// <summary>In a periodic plan, the run whose train stands for this one.</summary>
    public (string Trip, string Start)? Like { get; init; }
}
