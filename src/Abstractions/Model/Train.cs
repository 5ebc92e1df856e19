namespace Railtakt;

/// <summary>A train that runs once per period, or in a dated plan just once.</summary>
/// <param name="Id">Unique in the plan.</param>
/// <param name="Calls">Every point on its way, in order: at least two, each a neighbour of the one before.</param>
public sealed record Train(TrainId Id, ImmutableArray<Call> Calls)
{
    /// <summary>The <see cref="Type"/> of freight trains.</summary>
    public const string FreightType = "freight";

    /// <summary>The line it belongs to; may be empty.</summary>
    public string Line { get; init; } = "";

    /// <summary>Such as IC or R; may be empty. A train turns only into one of its own type.</summary>
    public string Type { get; init; } = "";

    /// <summary>Its tracks on sections with four or more.</summary>
    public Lane Lane { get; init; }

    /// <summary>In an adjusted timetable, the planned train that this one is, or is a part of.</summary>
    public TrainId? Original { get; init; }

    /// <summary>The user's extra columns.</summary>
    public Columns Columns { get; init; } = Columns.None;

    /// <summary>Whether its type is <see cref="FreightType"/>.</summary>
    public bool IsFreight => Type.Equals(FreightType, StringComparison.OrdinalIgnoreCase);

    /// <summary>False for freight and for an empty run.</summary>
    internal bool CarriesPassengers => !IsFreight && (!Calls[0].IsOperational || Calls.Count(call => call.IsPublic) > 1);

    /// <summary>The section it runs over after the call at <paramref name="position"/>.</summary>
    public SectionId SectionAfter(int position) => new(Calls[position].Point, Calls[position + 1].Point);

    /// <summary>The time it takes from the call at <paramref name="position"/> to the next.</summary>
    public Duration RunAfter(int position) => Calls[position + 1].Arrival - Calls[position].Departure;
}
