namespace Railtakt.Tests.Ttap;

/// <summary>A few trains at about one time on the line A-B-C-D, with a branch from E into B, few loops, and works.</summary>
internal sealed class RandomPassings(RandomNetwork random)
{
    private static readonly string[] Ways = ["ABC", "ABC", "ABC", "CBA", "CBA", "ABCD", "DCBA", "EBC", "EB", "ABA"];

    public Plan Draw()
    {
        var tracks = random.Pick(1, 2, 2, 2, 4);
        var sections = "AB BC CD EB".Split(' ')
            .Select(ends => new Section(ends[..1], ends[1..]) { Tracks = random.Pick(tracks, tracks, tracks, 2) });
        var points = "ABCDE".Select(id => new Point($"{id}")
        {
            CanTurn = random.Pick(true, false),
            HasLoop = random.Pick<bool?>(false, false, false, null),
        });
        var plan = new Plan(new(points, sections), [.. Enumerable.Range(0, 3).Select(Train)])
        {
            Period = Minutes(10, 20, 20),
            Norms = new() { Headway = Minutes(0, 1), Crossing = Minutes(0, 1), TerminalTime = Duration.Zero },
            Junctions = random.Pick<ImmutableArray<Junction>>(
                [], [new("B")], [new("B", Headway: Minutes(1, 2))], [new("B", "E", Headway: Minutes(2, 3)), new("B", "A", "C")]),
        };
        return plan.Possessing(random.Pick("A-B-C", "A-B-C-D", "B-C"), openTracks: random.Pick<int?>(1, 1, null))
            .Possessing(random.Pick("A-B", "B-C", "E-B"), openTracks: null, extraMinutes: random.Pick(0, 1));
    }

    private Duration Minutes(params int[] choices) => Duration.Minutes(random.Pick(choices));

    private Train Train(int number)
    {
        var way = random.Pick(Ways);
        var start = default(Instant) + Minutes(0, 1, 2, 3, 4, 5);
        List<Call> calls = [new(way[..1], start, start)];
        foreach (var point in way.Skip(1))
        {
            var isLast = calls.Count == way.Length - 1;
            var arrival = calls[^1].Departure + Minutes(1, 1, 2);
            var dwell = isLast ? Duration.Zero : Minutes(0, 0, 1, 2, 3);
            calls.Add(new($"{point}", arrival, arrival + dwell) { Stops = isLast || dwell > Duration.Zero });
        }

        return new($"T{number}", [.. calls]) { Lane = random.Pick(Lane.Fast, Lane.Slow) };
    }
}
