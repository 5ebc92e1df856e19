using Railtakt.Dispatching;

namespace Railtakt.DelayManagement.Stations;

/// <summary>An operation before it has a number. Times are seconds.</summary>
/// <param name="Event">The event that it starts with, or -1.</param>
/// <param name="Call">The arrival that it leads to or follows.</param>
/// <param name="Block">What it holds, if anything.</param>
/// <param name="Duration">Its least.</param>
internal readonly record struct Movement(int Event, int Call, Block? Block, int Duration)
{
    /// <summary>On a route: the least time from the departure until it starts, and until the arrival.</summary>
    public (int Before, int Whole)? OnRoute { get; init; }

    /// <summary>Its release time, given those of the events. A train with time to spare runs evenly, instead of waiting at the last signal.</summary>
    public int Earliest(int[] times) =>
        Event >= 0 ? times[Event]
        : OnRoute is var (before, whole) ? times[Call - 1] + (int)((long)(times[Call] - times[Call - 1]) * before / Math.Max(whole, 1))
        : Block is not null ? times[Call + 1] - Duration
        : int.MinValue;
}
