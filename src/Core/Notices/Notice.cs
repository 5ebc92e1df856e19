namespace Railtakt.Core.Notices;

/// <summary>What the passengers of a station or a line are told.</summary>
/// <param name="Title">Its name, in the railway's words.</param>
/// <param name="Station">Null for a line.</param>
/// <param name="Trains">The planned trains that it is about.</param>
internal sealed record Notice(string Title, PointId? Station, List<Train> Trains)
{
    public List<string> Lost { get; } = [];

    public List<string> Instead { get; } = [];

    public List<string> ExtraTime { get; } = [];

    /// <summary>At a station, the buses that leave it.</summary>
    public List<(string Heading, List<string> Times)> Departures { get; } = [];

    /// <summary>When it holds.</summary>
    public List<TimeWindow> Windows { get; } = [];
}
