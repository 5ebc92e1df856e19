namespace Railtakt.Dispatching;

/// <summary>A block section of a station area. It holds one train at a time.</summary>
/// <param name="Id">Unique in the network.</param>
public sealed record Block(string Id)
{
    /// <summary>The station area that it is reported under; may be empty.</summary>
    public string Area { get; init; } = "";

    /// <summary>Set for a track at a point of the timetable. Trains arrive and depart at its far end.</summary>
    public PointId? Point { get; init; }

    /// <summary>Whether passenger trains may stop on such a track.</summary>
    public bool HasPlatform { get; init; } = true;

    /// <summary>A train's running time is shared among the blocks of its route by their lengths.</summary>
    public double LengthM { get; init; } = 1000;

    /// <summary>How long it is taken before a train enters: to set the route, and for the approach to the signal.</summary>
    public Duration Setup { get; init; }

    /// <summary>How long it stays taken after the train's head has left: to clear it, and to release the route.</summary>
    public Duration Release { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;
}

/// <summary>One way over the block sections from a point to its neighbour.</summary>
/// <param name="From">Where it starts. If that point has tracks among the blocks, the first block is one of them.</param>
/// <param name="To">Where it ends; likewise for the last block.</param>
/// <param name="Blocks">The blocks' ids in running order.</param>
public sealed record BlockRoute(PointId From, PointId To, ImmutableArray<string> Blocks)
{
    /// <summary>The line that it is for; empty for all.</summary>
    public string Line { get; init; } = "";

    /// <summary>The type of train that it is for; empty for all.</summary>
    public string Type { get; init; } = "";

    /// <summary>The lane that it is for; null for both.</summary>
    public Lane? Lane { get; init; }

    /// <summary>What it adds to the least running time, as over slow switches.</summary>
    public Duration ExtraTime { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>Whether this train may take it.</summary>
    public bool IsFor(Train train) => (Line.Length == 0 || Line == train.Line) && (Type.Length == 0 || Type == train.Type) && (Lane ?? train.Lane) == train.Lane;
}
