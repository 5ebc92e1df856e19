namespace Railtakt.Ttap.Building;

/// <summary>The calls of a planned train from one position to another, under the name they will run by.</summary>
internal sealed record Stretch(TrainId Id, Train Planned, int First, int Last)
{
    public bool IsCutAtStart => First > 0;

    public bool IsCutAtEnd => Last < Planned.Calls.Length - 1;

    public Train AsPlanned() => Planned with { Id = Id, Original = Planned.Id, Calls = Planned.Calls[First..(Last + 1)] };
}
