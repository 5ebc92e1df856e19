using System.Numerics;
using Railtakt.Formats.Maps;

namespace Railtakt.Formats.Tracks;

/// <summary>One of the evenly spaced places along a way.</summary>
/// <param name="At">Where.</param>
/// <param name="Heading">Along the way, in either direction.</param>
/// <param name="Spot">The track there; null on a feed's shape.</param>
internal readonly record struct Sample(Vector2 At, Vector2 Heading, Spot? Spot)
{
    /// <summary>In metres, at most.</summary>
    public const float Spacing = 50;

    /// <summary>Set where some of the tracks here are another line's: how many are this one's.</summary>
    public int? OwnTracks { get; init; }

    /// <summary>The metres from the start of each, with both ends.</summary>
    public static IEnumerable<float> Along(float length)
    {
        var steps = Math.Max((int)Math.Ceiling(length / Spacing), 1);
        return Enumerable.Range(0, steps + 1).Select(step => length * step / steps);
    }
}

/// <summary>A way from one station to another, without a change of direction.</summary>
internal sealed record Trace(int From, int To, Sample[] Samples);
