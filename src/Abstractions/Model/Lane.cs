namespace Railtakt;

/// <summary>Which pair of tracks a train takes on a section with four or more.</summary>
public enum Lane
{
    /// <summary>The tracks for stopping and freight trains.</summary>
    Slow,

    /// <summary>The tracks for fast trains.</summary>
    Fast,
}
