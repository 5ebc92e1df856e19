namespace Railtakt.Core.Tracks;

/// <summary>A train's way between two calls that its timetable lists, with the passes that were put in between.</summary>
internal readonly record struct StopToStop(Train Train, int First, int Last)
{
    public Call Start => Train.Calls[First];

    public Call End => Train.Calls[Last];

    public ImmutableArray<Call> Calls => Train.Calls[First..(Last + 1)];

    /// <summary>What its passes say of how their way was found; null if it is known, or has none.</summary>
    public string? Doubt => Last > First + 1 && Train.Calls[First + 1].Columns.Find(TrackColumns.Way) is { Length: > 0 } way ? way : null;

    public static IEnumerable<StopToStop> Of(Train train)
    {
        for (int first = 0, last = 1; last < train.Calls.Length; last++)
        {
            if (train.Calls[last].Stops || last == train.Calls.Length - 1)
            {
                yield return new(train, first, last);
                first = last;
            }
        }
    }
}
