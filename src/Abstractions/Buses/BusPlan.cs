namespace Railtakt;

/// <summary>The replacement buses that go with a timetable.</summary>
/// <param name="Trains">That timetable's.</param>
/// <param name="Runs">On every day, those that repeat another included.</param>
/// <param name="MovedStops">Where buses do not stop at the station itself.</param>
internal sealed record BusPlan(ImmutableArray<Train> Trains, ImmutableArray<BusRun> Runs, ImmutableArray<BusStop> MovedStops);

/// <summary>A trip that runs.</summary>
/// <param name="Id">Unique in the plan.</param>
/// <param name="Trip">With its line.</param>
/// <param name="Day">On real days, its day of service.</param>
internal sealed record BusRun(string Id, BusTrip Trip, DateOnly? Day);

/// <summary>A station's bus stop.</summary>
/// <param name="Point">The station.</param>
/// <param name="Name">Null for the station's own.</param>
/// <param name="Latitude">Likewise.</param>
/// <param name="Longitude">Likewise.</param>
/// <param name="Walk">From the station.</param>
internal sealed record BusStop(PointId Point, string? Name, double? Latitude, double? Longitude, Duration Walk);
