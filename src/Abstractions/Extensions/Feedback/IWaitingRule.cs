namespace Railtakt;

/// <summary>A dispatchers' rule of thumb, which the step delay-management follows as a baseline.</summary>
public interface IWaitingRule : IExtension
{
    /// <summary>Whether the connecting train waits. Connections are asked about in the order of their planned departures.</summary>
    bool Waits(EndangeredConnection connection);
}

/// <summary>A connection that passengers plan to use, and miss unless the train waits.</summary>
/// <param name="Point">Where.</param>
/// <param name="Feeder">The late train, with its planned times.</param>
/// <param name="Connecting">The train that would wait, likewise.</param>
/// <param name="Delay">How late it would then leave.</param>
/// <param name="Changing">How many passengers plan to change.</param>
/// <param name="Aboard">How many plan to leave on the connecting train, those included.</param>
public sealed record EndangeredConnection(Point Point, Train Feeder, Train Connecting, Duration Delay, double Changing, double Aboard);
