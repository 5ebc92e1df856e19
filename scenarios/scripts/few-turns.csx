// At most so many trains an hour turn at a point: each that ends there takes one of the places for an hour.
record Options : IExtensionOptions
{
    public required PointId At { get; init; }

    public int Most { get; init; } = 2;
}

class FewTurns(Options options) : PlainRule
{
    public override IEnumerable<Requirement> Require(EventNetwork network)
    {
        var turns = network.EndsAt(options.At).Select(end => end with { End = end.Start + Duration.Hours(1) });
        return [new Capacity("few turns", options.At.Value, options.Most, [.. turns])];
    }
}
