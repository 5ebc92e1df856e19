namespace Railtakt;

/// <summary>Decides which short-turned train leaves as which (Van Aken et al. 2017, section 5.1).</summary>
public interface ITurnaroundStrategy : IExtension
{
    /// <summary>Pairs the trains at one point, each at most once.</summary>
    IEnumerable<Turnaround> Pair(TurningTrains trains);
}

/// <summary>The trains of one type that end or start at one point and need a partner.</summary>
/// <param name="Plan">For the period and the norms.</param>
/// <param name="Point">Where they turn.</param>
/// <param name="Arriving">Trains whose last call is here.</param>
/// <param name="Departing">Trains whose first call is here.</param>
public sealed record TurningTrains(Plan Plan, Point Point, ImmutableArray<Train> Arriving, ImmutableArray<Train> Departing)
{
    /// <summary>The time from the one's arrival to the other's first departure that leaves the minimum turnaround time.</summary>
    public Duration Wait(Train arriving, Train departing) =>
        (departing.Calls[0].Departure - arriving.Calls[^1].Arrival - Plan.Norms.MinTurnaround).Modulo(Plan.Period) + Plan.Norms.MinTurnaround;

    /// <inheritdoc/>
    public override string ToString() => $"{string.Join(", ", Arriving.Select(train => train.Id))} turning at {Point.Id}";
}
