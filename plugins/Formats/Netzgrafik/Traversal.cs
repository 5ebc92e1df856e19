namespace Railtakt.Formats.Netzgrafik;

/// <summary>A section in one direction.</summary>
internal sealed record Traversal(TrainrunSection Section, bool IsForward)
{
    public int From => IsForward ? Section.SourceNodeId : Section.TargetNodeId;

    public int To => IsForward ? Section.TargetNodeId : Section.SourceNodeId;

    public TimeLock Departure => IsForward ? Section.SourceDeparture : Section.TargetDeparture;

    public TimeLock Arrival => IsForward ? Section.TargetArrival : Section.SourceArrival;

    public double? TravelTime => ((IsForward ? null : Section.BackwardTravelTime) ?? Section.TravelTime)?.Time;

    public Traversal Reversed => this with { IsForward = !IsForward };
}
