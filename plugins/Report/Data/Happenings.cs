namespace Railtakt.Report.Data;

/// <summary>One thing that happens to a planned train, in words that serve both its directions.</summary>
/// <param name="Planned">The train.</param>
/// <param name="Words">Such as "turns at Castricum".</param>
/// <param name="From">When it first does.</param>
/// <param name="Until">When it last does.</param>
internal sealed record Happening(Train Planned, string Words, Instant From, Instant Until)
{
    public int SecondsLate { get; init; }
}

/// <summary>Reads off the timetables what happens to each train, whichever step made them.</summary>
internal sealed class Happenings(Comparison comparison)
{
    public const string Late = "is late";

    // Less is not seen in a timetable of whole minutes.
    private const int LeastSecondsLate = 30;

    private readonly Infrastructure _infrastructure = comparison.Planned.Infrastructure;

    public IEnumerable<Happening> All()
    {
        var parts = comparison.Shown.Trains.ToLookup(train => train.Original ?? train.Id);
        return
            from planned in comparison.Planned.Trains
            where !comparison.Planned.IsRepeat(planned.Calls[0].Departure)
            let own = parts[planned.Id].ToList()
            where own is not [var whole] || whole.Calls != planned.Calls
            from happening in Of(planned, own)
            select happening;
    }

    private IEnumerable<Happening> Of(Train planned, List<Train> parts)
    {
        if (parts.Count == 0)
        {
            return [new(planned, "is cancelled", planned.Calls[0].Departure, planned.Calls[0].Departure)];
        }

        var way = planned.Calls.Select(call => call.Point).ToHashSet();
        var stops = planned.Calls.Where(call => call.IsPublic).Select(call => call.Point).ToHashSet();
        var calls = parts.SelectMany(part => part.Calls).ToList();
        var ends = parts.SelectMany(part => new[] { part.Calls[0], part.Calls[^1] }).ToList();
        var turns = ends.FindAll(end => end.Point != planned.Calls[0].Point && end.Point != planned.Calls[^1].Point);
        var onTheWay = planned.IsFreight ? [] : calls.Except(ends).ToList();
        return
        [
            .. At("turns at", turns).Select(turn => turn with { Words = turn.Words + ShortOf(planned, ends) }),
            .. At("is diverted by", Landmark(calls.FindAll(call => !way.Contains(call.Point)))),
            .. At("also stops at", onTheWay.FindAll(call => call.IsPublic && way.Contains(call.Point) && !stops.Contains(call.Point))),
            .. At("does not stop at", onTheWay.FindAll(call => !call.IsPublic && stops.Contains(call.Point))),
            .. Lateness(planned, parts),
        ];

        IEnumerable<Happening> At(string verb, List<Call> places) => places.Count == 0
            ? []
            : [new(planned, $"{verb} {Names(places)}", places.Min(call => call.Arrival), places.Max(call => call.Departure))];
    }

    // Otherwise a train that loses all its way beyond the works would read like one that turns at them.
    private string ShortOf(Train planned, List<Call> ends)
    {
        List<Call> termini = [planned.Calls[0], planned.Calls[^1]];
        var lost = termini.FindAll(terminus => !ends.Exists(end => end.Point == terminus.Point));
        return lost.Count > 0 ? $", short of {Names(lost)}" : "";
    }

    private static List<string> Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];

    private string Names(List<Call> calls) => Sorted(calls.Select(call => _infrastructure[call.Point].Label)) switch
    {
        [var only] => only,
        var names => $"{string.Join(", ", names[..^1])} and {names[^1]}",
    };

    // The largest station tells one way from another.
    private List<Call> Landmark(List<Call> detour) =>
    [
        .. detour.OrderByDescending(call => _infrastructure[call.Point].Platforms ?? 0)
            .ThenByDescending(call => call.Stops).ThenBy(call => call.Point.Value, StringComparer.Ordinal).Take(1),
    ];

    private IEnumerable<Happening> Lateness(Train planned, List<Train> parts)
    {
        var delays =
            from part in parts
            from call in part.Calls.Index()
            let isAtEnd = call.Index == part.Calls.Length - 1 && call.Item.Point == planned.Calls[^1].Point && comparison.IsOffPlan(part)
            let seconds = isAtEnd ? (call.Item.Arrival - planned.Calls[^1].Arrival).Seconds : comparison.Delay(part, call.Index)
            select (call.Item.Arrival, Seconds: seconds);
        return delays.DefaultIfEmpty().MaxBy(delay => delay.Seconds) is { Seconds: >= LeastSecondsLate } worst
            ? [new(planned, Late, worst.Arrival, worst.Arrival) { SecondsLate = worst.Seconds }]
            : [];
    }
}
