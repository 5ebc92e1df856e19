namespace Railtakt.Core.Dated;

/// <summary>The continuations and couplings of a periodic timetable, between its runs.</summary>
internal static class RepeatedLinks
{
    /// <param name="periodic">The timetable.</param>
    /// <param name="runs">By its trains.</param>
    public static IEnumerable<Continuation> Continuations(Plan periodic, ILookup<TrainId, Train> runs) =>
        VehicleLinks.Of(periodic).Handovers.SelectMany(handover =>
            from feeder in runs[handover.Arriving.Id]
            join next in runs[handover.Departing.Id] on feeder.Calls[^1].Arrival + handover.Wait equals next.Calls[0].Departure
            select handover.Stated with { Arriving = feeder.Id, Departing = next.Id });

    /// <inheritdoc cref="Continuations"/>
    public static IEnumerable<Coupling> Couplings(Plan periodic, ILookup<TrainId, Train> runs) =>
        VehicleLinks.Of(periodic).CoupledRuns.SelectMany(coupled =>
            from one in runs[coupled.Train.Id]
            join other in runs[coupled.With.Id] on one.Calls[coupled.First].Departure equals other.Calls[coupled.WithFirst].Departure
            select coupled.Coupling with { Train = one.Id, With = other.Id });
}
