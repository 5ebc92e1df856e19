namespace Railtakt.Ttap.Pins;

/// <summary>Where the planner turns a train, those that could take its vehicles back may turn too.</summary>
internal static class OrderedTurns
{
    /// <summary>By train, the positions of those turning points.</summary>
    public static ILookup<TrainId, int> In(Plan plan, IEnumerable<Overrule> overrules)
    {
        var turns =
            from overrule in overrules
            where overrule.Decision == Ruling.Turn
            from train in overrule.TrainsIn(plan)
            let position = overrule.TurnIn(train)
            where position is not null
            from turn in Partners(plan, overrule, train, position.Value).Append((Train: train.Id, Position: position.Value))
            select turn;
        return turns.ToLookup(turn => turn.Train, turn => turn.Position);
    }

    private static IEnumerable<(TrainId Train, int Position)> Partners(Plan plan, Overrule overrule, Train train, int position)
    {
        var reach = plan.Takt + plan.Norms.MinTurnaround;
        foreach (var other in plan.Trains.Where(other => other.Type == train.Type && !plan.IsRepeat(other.Calls[0].Departure)))
        {
            if (overrule.TurnIn(other) is { } own && IsOpposite(other, own) && IsNear(other.Calls[own]))
            {
                yield return (other.Id, own);
            }
        }

        bool IsOpposite(Train other, int own) =>
            other.Calls[own + 1].Point == train.Calls[position - 1].Point || other.Calls[own - 1].Point == train.Calls[position + 1].Point;

        bool IsNear(Call call) => plan.Dates is null || Math.Abs((call.Departure - train.Calls[position].Arrival).Seconds) <= reach.Seconds;
    }
}
