namespace Railtakt.Core.Periodic.Search;

/// <summary>A valid timetable.</summary>
/// <param name="Times">Each event's time.</param>
/// <param name="Cost">Its objective.</param>
internal sealed record Solution(int[] Times, double Cost);
