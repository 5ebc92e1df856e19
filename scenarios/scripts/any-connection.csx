// Each train of one line that arrives at a point connects to some train of another line that runs.
record Options : IExtensionOptions
{
    public required LineId From { get; init; }

    public required LineId To { get; init; }

    public required PointId At { get; init; }

    public Duration Within { get; init; } = Duration.Minutes(10);
}

class AnyConnection(Options options) : PlainRule
{
    public override bool KnowsDates => true;

    public override IEnumerable<Requirement> Require(EventNetwork network) =>
        from feeder in network.Legs.Where(leg => options.From.Has(leg.Train) && leg.Arrival.Call.Point == options.At)
        let orders =
            from onward in network.Legs.Where(leg => options.To.Has(leg.Train) && leg.Departure.Call.Point == options.At)
            from order in network.Orders(new Gap(feeder.Arrival.Time, onward.Departure.Time, Duration.Minutes(3), options.Within))
            select order with { When = [onward.Runs] }
        select new Ordering("any connection", options.At.Value, [feeder.Runs], [.. orders]);
}
