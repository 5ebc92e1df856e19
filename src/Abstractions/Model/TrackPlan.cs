namespace Railtakt;

/// <summary>The claim that each event may happen anywhere within a window, whatever the others do, with each call on its own track (Wüst et al. 2019).</summary>
/// <param name="Trains">The timetable that it is about. Its times are where the windows begin.</param>
/// <param name="Windows">Their lengths. A pass goes by its departure, and an event that is not listed has none.</param>
/// <param name="Tracks">The track of each call at a point that has a limited number, by train and position.</param>
public sealed record TrackPlan(ImmutableArray<Train> Trains, ImmutableDictionary<CallEvent, Duration> Windows, ImmutableDictionary<(TrainId Train, int Position), string> Tracks);
