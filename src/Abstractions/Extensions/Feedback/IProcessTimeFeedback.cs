namespace Railtakt;

/// <summary>A feedback rule of the step delay-management: it says how the next wait-depart decisions allow for the station areas (Dollevoet et al. 2012, section 5).</summary>
public interface IProcessTimeFeedback : IExtension
{
    /// <summary>An update for each event, in their order. It replaces the previous one.</summary>
    IEnumerable<ProcessTimeUpdate> Update(ImmutableArray<DispatchedEvent> events);
}

/// <summary>An arrival or departure in a station area, as the last dispatching left it.</summary>
/// <param name="Train">The run, with its planned times.</param>
/// <param name="Event">Which of its events it is.</param>
/// <param name="ConsecutiveDelay">How much later it is than without the block sections.</param>
/// <param name="LeavesArea">Whether it is the train's last event in the area.</param>
/// <param name="Previous">The update that those decisions were made with.</param>
public sealed record DispatchedEvent(Train Train, CallEvent Event, Duration ConsecutiveDelay, bool LeavesArea, ProcessTimeUpdate Previous);

/// <summary>Changes to the process times around one event, each from zero to a day.</summary>
/// <param name="Transfer">Transfers from this arrival take so much longer, or those to this departure so much less.</param>
/// <param name="Onward">The train's next run or stop takes so much longer.</param>
public readonly record struct ProcessTimeUpdate(Duration Transfer, Duration Onward);
