namespace Railtakt.Core.Tracks;

/// <summary>A train's way between two calls that its timetable lists, with the passes that were put in between.</summary>
internal readonly record struct StopToStop(Train Train, int First, int Last)
{
    public Call Start => Train.Calls[First];

    public Call End => Train.Calls[Last];

    public ImmutableArray<Call> Calls => Train.Calls[First..(Last + 1)];

    /// <summary>How its way was found, by its passes or else by its one section; null if it is known.</summary>
    public string? DoubtOn(Infrastructure tracks)
    {
        var own = Train.Calls[First + 1].Columns.Find(TrackColumns.Way);
        if (Last > First + 1 || own == TrackColumns.Stated)
        {
            return own is TrackColumns.Guessed or TrackColumns.Shortest or TrackColumns.Drawn ? own : null;
        }

        return tracks.Find(Train.SectionAfter(First))?.Columns.Find(TrackColumns.Source) switch
        {
            Sources.Guess => TrackColumns.Guessed,
            Sources.Map => TrackColumns.Shortest,
            Sources.Shape => TrackColumns.Drawn,
            _ => null,
        };
    }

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
