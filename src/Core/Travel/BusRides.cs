namespace Railtakt.Core.Travel;

/// <summary>
/// What a ride on the bus that passengers can always have counts for, in seconds. It boards at the least figure of the sections at its
/// point, and pays the difference wherever it enters one with a higher figure, as if it changed to a rarer bus there.
/// </summary>
internal sealed class BusRides
{
    private readonly Habits _habits;

    public BusRides(Territory territory, Habits habits)
    {
        _habits = habits;
        var byPoint = territory.Roads.SelectMany(road => new[] { road.One, road.Other }, (road, point) => (road.Section, Point: point))
            .ToLookup(end => end.Point, end => Along(end.Section)?.Seconds);
        Boarding = [.. territory.Points.Select((_, point) => byPoint[point].Min() ?? habits.RoadBoarding.Seconds)];
        Roads =
        [
            .. from road in territory.Roads
               let own = Along(road.Section)?.Seconds ?? Math.Max(Boarding[road.One], Boarding[road.Other])
               let there = road.Seconds + (own - Boarding[road.One])
               let back = road.Seconds + (own - Boarding[road.Other])
               select (road.One, road.Other, there, back),
        ];
    }

    /// <summary>By point, for getting on.</summary>
    public float[] Boarding { get; }

    /// <summary>In the order of the territory's.</summary>
    public (int One, int Other, float There, float Back)[] Roads { get; }

    /// <summary>Null for a section without a figure of its own.</summary>
    public Duration? Along(SectionId section) => _habits.BoardingBySection.TryGetValue(section, out var own) ? own : null;
}
