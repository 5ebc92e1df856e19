namespace Railtakt.Core.Travel;

/// <summary>
/// What a ride on the bus that passengers can always have counts for, in seconds. It boards at the least figure of the roads from its
/// point, and pays the difference wherever it enters a road with a higher one, as if it changed to a rarer bus there.
/// </summary>
internal sealed class BusRides
{
    public BusRides(Territory territory, Habits habits)
    {
        RarelyServed = habits.RarelyServed;
        var byPoint = territory.Roads.SelectMany(road => new[] { road.One, road.Other }, (road, point) => (road.Section, Point: point))
            .ToLookup(end => end.Point, end => Along(end.Section));
        Boarding = [.. territory.Points.Select((_, point) => byPoint[point].DefaultIfEmpty(habits.RoadBoarding.Seconds).Min())];
        Roads =
        [
            .. from road in territory.Roads
               let there = road.Seconds + (Along(road.Section) - Boarding[road.One])
               let back = road.Seconds + (Along(road.Section) - Boarding[road.Other])
               select (road.One, road.Other, there, back),
        ];

        float Along(SectionId section) => RarelyServed.GetValueOrDefault(section, habits.RoadBoarding).Seconds;
    }

    /// <inheritdoc cref="Habits.RarelyServed"/>
    public ImmutableDictionary<SectionId, Duration> RarelyServed { get; }

    /// <summary>By point, for getting on.</summary>
    public float[] Boarding { get; }

    /// <summary>In the order of the territory's.</summary>
    public (int One, int Other, float There, float Back)[] Roads { get; }
}
