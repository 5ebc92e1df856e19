namespace Railtakt;

/// <summary>A feedback rule of the step fpesp: it decides which events deserve wide windows in the next round (Wüst et al. 2019, section 2.4).</summary>
public interface IFlexibilityFeedback : IExtension
{
    /// <summary>A weight from 0 to 1e12 for each event, in their order.</summary>
    IEnumerable<double> Weigh(ImmutableArray<EventImpact> events);
}

/// <summary>An event of the best timetable so far.</summary>
/// <param name="Train">Its train.</param>
/// <param name="Event">Which of the train's it is.</param>
/// <param name="Impact">Its cumulative delay impact.</param>
/// <param name="Window">Its present window.</param>
public sealed record EventImpact(Train Train, CallEvent Event, double Impact, Duration Window)
{
    /// <summary>Its call.</summary>
    public Call Call => Train.Calls[Event.Position];
}
