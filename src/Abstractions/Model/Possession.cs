namespace Railtakt;

/// <summary>Engineering work that takes infrastructure out of use.</summary>
public abstract record Possession
{
    private protected Possession()
    {
    }

    /// <summary>In a dated plan, when it is in force, in order and without overlaps; null for throughout.</summary>
    public ImmutableArray<TimeWindow>? During { get; init; }

    /// <summary>What the scenario says of its times, if anything.</summary>
    internal StatedTimes? Stated { get; init; }

    /// <summary>Whether it binds a train that is there from the one time to the other.</summary>
    public bool Binds(Instant from, Instant until)
    {
        if (During is not { } windows)
        {
            return true;
        }

        foreach (var window in windows)
        {
            if (window.Overlaps(from, until))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>Work on the open line.</summary>
/// <param name="Way">Where the work is.</param>
/// <param name="OpenTracks">The tracks left: 0 closes the line, null leaves all of them open.</param>
/// <param name="ExtraTime">What a train loses over the whole way to a speed restriction.</param>
public sealed record SectionPossession(Way Way, int? OpenTracks = 0, Duration ExtraTime = default) : Possession
{
    /// <summary>The possession in a planner's words.</summary>
    public override string ToString() => Way + OpenTracks switch
    {
        0 => " closed",
        null => "",
        1 => " on one track",
        _ => $" on {OpenTracks} tracks",
    } + (ExtraTime > Duration.Zero ? $" slowed by {ExtraTime}" : "");
}

/// <summary>Work at a station.</summary>
/// <param name="Point">The station.</param>
/// <param name="OpenPlatforms">The platforms left. With none, trains can still pass.</param>
public sealed record StationPossession(PointId Point, int OpenPlatforms) : Possession
{
    /// <summary>The possession in a planner's words.</summary>
    public override string ToString() => OpenPlatforms switch
    {
        0 => $"{Point} closed",
        1 => $"{Point} with 1 platform",
        _ => $"{Point} with {OpenPlatforms} platforms",
    };
}
