namespace Railtakt.Ttap.Building;

/// <summary>The calls of a planned train from one position to another, under the name they will run by.</summary>
internal sealed record Stretch(TrainId Id, Train Planned, int First, int Last)
{
    /// <summary>The positions in between at which it may be cut as well, in order.</summary>
    public ImmutableArray<int> TurningPoints { get; init; } = [];

    /// <summary>For freight that meets a closure, the paths that it may take instead.</summary>
    public ImmutableArray<Train> Routes { get; init; } = [];

    /// <summary>Those that have cut it.</summary>
    public ImmutableArray<Possession> Closures { get; init; } = [];

    /// <summary>Those that it runs through.</summary>
    public ImmutableArray<Possession> Works { get; init; } = [];

    public bool IsCutAtStart => First > 0;

    public bool IsCutAtEnd => Last < Planned.Calls.Length - 1;

    public Train AsPlanned() => Planned with { Id = Id, Original = Planned.Id, Calls = Planned.Calls[First..(Last + 1)] };
}
