namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>A trip that the amended feed has more than the input.</summary>
/// <param name="Id">Its <c>trip_id</c>.</param>
/// <param name="Stops">At least two.</param>
internal sealed record NewTrip(string Id, List<PublishedStop> Stops)
{
    /// <summary>The run that it replaces, wholly or in part; null for a train that a step has added, and for a bus.</summary>
    public PlannedRun? Planned { get; init; }

    /// <summary>The train that a step has added.</summary>
    public Train? Added { get; init; }

    /// <summary>The replacement bus that it is.</summary>
    public BusTrip? Bus { get; init; }

    /// <summary>Of a part of a cut train: its <c>block_id</c>, if it has one.</summary>
    public string Block { get; init; } = "";

    /// <summary>Set if it takes over the untouched runs of a trip in frequencies.txt: their starts.</summary>
    public SortedSet<int>? Starts { get; init; }

    public SortedSet<DateOnly> Dates { get; } = [];

    public bool HasPlannedStart => Stops[0].Row == 0;

    public bool HasPlannedEnd => Planned is not null && Stops[^1].Row == Planned.Rows.Length - 1;
}
