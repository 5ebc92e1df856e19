// No train leaves a point for two minutes of each period.
record Options : IExtensionOptions
{
    public required PointId At { get; init; }

    public required Instant From { get; init; }
}

class QuietMinutes(Options options) : IOperatingRule
{
    static readonly Duration Length = Duration.Minutes(2);

    public IEnumerable<Requirement> Require(EventNetwork network) => network.Legs
        .Where(leg => leg.Departure.Call.Point == options.At)
        .Select(leg => new Ordering("quiet minutes", options.At.Value, [leg.Runs], network.Orders(new Gap(Moment.At(options.From), leg.Departure.Time, Length, network.Plan.Period))));

    public IEnumerable<Conflict> Check(Plan plan) => plan.Trains.SelectMany(train => train.Calls.SkipLast(1)
        .Where(call => call.Point == options.At && (call.Departure - options.From).Modulo(plan.Period) is { Seconds: > 0 } into && into < Length)
        .Select(call => new Conflict("quiet minutes", options.At.Value, call.Departure.Within(plan.Period), [train.Id], $"{train.Id} leaves too soon")));
}
