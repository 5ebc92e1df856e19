// The barriers at a point are down from a minute before each train until half a minute after it, and for only so long in an hour.
record Options : IExtensionOptions
{
    public required PointId At { get; init; }

    public Duration Most { get; init; } = Duration.Minutes(20);
}

class LevelCrossing(Options options) : PlainRule
{
    public override IEnumerable<Requirement> Require(EventNetwork network)
    {
        var shut = network.Legs.Where(leg => leg.Departure.Call.Point == options.At)
            .Select(leg => new Stay([leg.Runs], leg.Departure.Time - Duration.Minutes(1), leg.Departure.Time + new Duration(30)));
        return [new TimeBudget("level crossing", options.At.Value, options.Most, Within: Duration.Hours(1), [.. shut])];
    }
}
