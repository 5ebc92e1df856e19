namespace Railtakt;

/// <summary>A continuation with its trains and times.</summary>
/// <param name="Stated">As the plan has it.</param>
/// <param name="Arriving">The train that ends.</param>
/// <param name="Departing">The train that starts.</param>
/// <param name="Wait">From the arrival to the departure that takes its vehicles. Only on real days can it be too short.</param>
/// <param name="Least">The stated time, or else the wait, of which only a through train needs more than a turnaround does.</param>
internal sealed record Handover(Continuation Stated, Train Arriving, Train Departing, Duration Wait, Duration Least)
{
    public CallEvent Arrival => new(Arriving.Id, Arriving.Calls.Length - 1, IsArrival: true);

    public CallEvent Departure => new(Departing.Id, 0, IsArrival: false);

    public PointId Point => Departing.Calls[0].Point;

    /// <summary>Null unless the one starts where the other ends.</summary>
    public static Handover? Of(Continuation stated, Train arriving, Train departing, Plan plan)
    {
        if (arriving.Calls[^1].Point != departing.Calls[0].Point)
        {
            return null;
        }

        var between = departing.Calls[0].Departure - arriving.Calls[^1].Arrival;
        var soonest = stated.MinTime ?? Duration.Zero;
        var wait = plan.Dates is null ? (between - soonest).Modulo(plan.Period) + soonest : between;
        var isThrough = stated.AtPlatform && !Reverses(arriving, departing);
        var usual = isThrough ? wait : Duration.Min(wait, plan.Norms.MinTurnaround);
        return new(stated, arriving, departing, wait, stated.MinTime ?? Duration.Max(usual, Duration.Zero));
    }

    /// <summary>Whether the second leaves the way that the first has come.</summary>
    public static bool Reverses(Train arriving, Train departing) => arriving.Calls[^2].Point == departing.Calls[1].Point;
}
