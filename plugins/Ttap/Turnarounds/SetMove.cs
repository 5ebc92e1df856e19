namespace Railtakt.Ttap.Turnarounds;

/// <summary>A passenger train takes a set from those of its type at a point, or has brought one that is ready to leave again.</summary>
/// <param name="Train">The train.</param>
/// <param name="IsDeparture">Whether it takes one.</param>
/// <param name="Time">Within the period, if there is one.</param>
internal readonly record struct SetMove(Train Train, bool IsDeparture, Instant Time)
{
    public int Taken => IsDeparture ? 1 : -1;

    /// <summary>By point and type, in order.</summary>
    public static ILookup<(PointId Point, string Type), SetMove> In(Plan plan)
    {
        return plan.Trains.Where(train => !train.IsFreight).SelectMany(Of).OrderBy(move => (move.Time, move.IsDeparture))
            .ToLookup(move => (move.Train.Calls[move.IsDeparture ? 0 : ^1].Point, move.Train.Type));

        SetMove[] Of(Train train) => [new(train, true, OnClock(train.Calls[0].Departure)), new(train, false, OnClock(Ready(train, plan)))];

        Instant OnClock(Instant time) => plan.Dates is null ? time.Within(plan.Period) : time;
    }

    public static Instant Ready(Train train, Plan plan) => train.Calls[^1].Arrival + plan.Norms.MinTurnaround;

    /// <summary>How many sets must stand there at the beginning.</summary>
    public static int Standing(IEnumerable<SetMove> moves) => Totals(moves).Select(total => total.Taken).Append(0).Max();

    /// <summary>Each with how many more have been taken than brought by then.</summary>
    public static IEnumerable<(SetMove Move, int Taken)> Totals(IEnumerable<SetMove> moves)
    {
        var taken = 0;
        foreach (var move in moves)
        {
            taken += move.Taken;
            yield return (move, taken);
        }
    }
}
