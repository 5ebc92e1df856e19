namespace Railtakt.Ttap.Pins;

/// <summary>Rules name the trains of the scenario's network, which each adjustment may cut into parts with new names.</summary>
internal static class Descent
{
    /// <summary>The trains of a plan that are the named one or what adjustments have left of it, in running order.</summary>
    public static List<Train> PartsOf(this Plan plan, TrainId named)
    {
        // A network that is itself a result has only the parts of a train that was cut.
        var sources = plan.Adjustment?.Planned.PartsOf(named).ConvertAll(source => source.Id) ?? [named];
        return [.. plan.Trains.Where(train => train.Id == named || (train.Original is { } original && sources.Contains(original)))];
    }
}
