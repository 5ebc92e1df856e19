namespace Railtakt.Ttap.Passengers;

/// <summary>A ride on one train from a stop to its next, by their positions.</summary>
internal sealed record Hop(Train Train, int First, int Last)
{
    public Call From => Train.Calls[First];

    public Call To => Train.Calls[Last];

    /// <summary>Whether passengers stay seated in between. They may also leave a train that loops, and board it again.</summary>
    public bool Continues(Hop before) => ReferenceEquals(Train, before.Train) && First == before.Last;
}
