namespace Railtakt;

/// <summary>One departure of a replacement bus line. It gets as many buses as its passengers need.</summary>
/// <param name="Calls">At least two, each later than the one before.</param>
public sealed record BusTrip(ImmutableArray<BusCall> Calls)
{
    /// <summary>What passengers know it by. If empty, trips with the same stops get a number together.</summary>
    public string Line { get; init; } = "";

    /// <summary>The planned train for whose lost stretch it was proposed.</summary>
    public Train? Replaces { get; init; }

    /// <summary>Whether it has that train's stops over the whole stretch. Each lost stretch has one such proposal.</summary>
    public bool IsLikeTrain { get; init; }

    /// <summary>Whether it runs however few take it.</summary>
    public bool IsRequired { get; init; }
}

/// <summary>When a bus leaves a station; at its last, when it arrives.</summary>
/// <param name="Point">The station.</param>
/// <param name="Time">On the plan's clock.</param>
public readonly record struct BusCall(PointId Point, Instant Time);
