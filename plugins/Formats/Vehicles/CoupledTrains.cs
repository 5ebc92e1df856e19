using Railtakt.Core.Dated;
using Railtakt.Formats.Daily;

namespace Railtakt.Formats.Vehicles;

/// <summary>Finds the trains that a feed publishes side by side though they are one: wing trains, or one train under two numbers.</summary>
internal static class CoupledTrains
{
    // Trains do run abreast on four tracks, between a terminus and its first stop above all. They do not keep it up for so long.
    private const int HopsThatProve = 3;
    private static readonly Duration TwoHopsProve = Duration.Minutes(10);
    private static readonly Duration OneHopProves = Duration.Minutes(20);

    public static IEnumerable<Coupling> In(Plan plan)
    {
        var alike = plan.Trains.Where(train => !train.IsFreight).SelectMany(HopsOf).GroupBy(hop =>
            (hop.From.Point, hop.To.Point, hop.From.Departure.Within(plan.Period), hop.To.Arrival - hop.From.Departure));
        var pairs =
            from hops in alike
            from one in hops.Index()
            from other in hops.Skip(one.Index + 1)
            where one.Item.Train.Id != other.Train.Id && HaveSameWay(one.Item, other)
            group new Common(one.Item, other, Hops: 1) by (one.Item.Train.Id, other.Train.Id);

        // Two that are one train somewhere are so wherever their times agree.
        return
            from pair in pairs
            let stretches = Joined(pair)
            where stretches.Exists(IsProof)
            from stretch in stretches
            select new Coupling(stretch.One.Train.Id, stretch.Other.Train.Id, stretch.One.From.Point, stretch.One.To.Point);
    }

    private static IEnumerable<Hop> HopsOf(Train train)
    {
        var first = 0;
        for (var position = 1; position < train.Calls.Length; position++)
        {
            if (train.Calls[position].Stops)
            {
                yield return new(train, first, position);
                first = position;
            }
        }
    }

    private static bool HaveSameWay(Hop one, Hop other) =>
        one.Way.SequenceEqual(other.Way) && SamePlatform(one.From, other.From) != false && SamePlatform(one.To, other.To) != false;

    // Null unless both are known. Portions stand in different sectors, such as 5a and 5b.
    private static bool? SamePlatform(Call one, Call other) =>
        (TrackOf(one), TrackOf(other)) is ({ } track, { } others) ? track == others : null;

    private static string? TrackOf(Call call) => call.Columns.Filled(CallColumns.Platform) is { } code && char.IsAsciiDigit(code[0])
        ? string.Concat(code.TakeWhile(char.IsAsciiDigit))
        : call.Columns.Filled(CallColumns.Platform);

    private static List<Common> Joined(IEnumerable<Common> hops)
    {
        List<Common> stretches = [];
        foreach (var next in hops.OrderBy(common => common.One.First))
        {
            if (stretches is [.., var last] && last.One.Last == next.One.First && last.Other.Last == next.Other.First)
            {
                stretches[^1] = new(last.One with { Last = next.One.Last }, last.Other with { Last = next.Other.Last }, last.Hops + 1);
            }
            else
            {
                stretches.Add(next);
            }
        }

        return stretches;
    }

    private static bool IsProof(Common common)
    {
        var (one, other, hops) = common;
        var number = one.Train.Columns.Filled(RunNames.Number);
        return hops >= HopsThatProve
            || one.To.Arrival - one.From.Departure >= (hops == 1 ? OneHopProves : TwoHopsProve)
            || (SamePlatform(one.From, other.From) == true && SamePlatform(one.To, other.To) == true)
            || (number is not null && number == other.Train.Columns.Filled(RunNames.Number));
    }

    /// <summary>A train from one stop to the next, or to a later one.</summary>
    private readonly record struct Hop(Train Train, int First, int Last)
    {
        public Call From => Train.Calls[First];

        public Call To => Train.Calls[Last];

        public IEnumerable<(PointId, Duration)> Way
        {
            get
            {
                var leaves = From.Departure;
                return Train.Calls[(First + 1)..(Last + 1)].Select(call => (call.Point, call.Arrival - leaves));
            }
        }
    }

    private sealed record Common(Hop One, Hop Other, int Hops);
}
