namespace Railtakt.Core.Replacement;

/// <summary>Stops of a planned train between which it does not run.</summary>
/// <param name="Planned">The train.</param>
/// <param name="Stops">Their positions in it: two or more.</param>
/// <param name="Arrives">When it comes to the first, if it does.</param>
/// <param name="Leaves">When it goes on from the last, if it does.</param>
internal sealed record Gap(Train Planned, ImmutableArray<int> Stops, Instant? Arrives, Instant? Leaves)
{
    public Call First => Planned.Calls[Stops[0]];

    public Call Last => Planned.Calls[Stops[^1]];

    public IEnumerable<PointId> Points => Stops.Select(position => Planned.Calls[position].Point);
}

/// <summary>What passengers see of an adjustment to one planned train. It is read off the timetables, whichever step made them.</summary>
internal sealed class Alteration
{
    private Alteration(Train planned, IEnumerable<Train> parts, Duration period)
    {
        Planned = planned;
        var served = new SortedDictionary<int, (Train Part, Call Call)>();
        var way = planned.Calls.Select(call => call.Point).ToHashSet();
        foreach (var part in parts)
        {
            Match(part, period, served);
            Detour.AddRange(part.Calls.Where(call => !way.Contains(call.Point)));
        }

        ExtraStops.AddRange(Detour.Where(call => call.IsPublic));
        ExtraStops.AddRange(served.Where(stop => !planned.Calls[stop.Key].IsPublic).Select(stop => stop.Value.Call));
        Stops = [.. served.Select(stop => (planned.Calls[stop.Key], stop.Value.Call))];
        FindGaps(served);
    }

    public Train Planned { get; }

    public List<Gap> Gaps { get; } = [];

    /// <summary>Its calls away from its route.</summary>
    public List<Call> Detour { get; } = [];

    public List<Call> ExtraStops { get; } = [];

    /// <summary>Those that it makes on its route.</summary>
    public List<(Call Planned, Call Actual)> Stops { get; }

    /// <summary>Of the passenger trains that are not as planned, without those on days that repeat another.</summary>
    public static List<Alteration> In(Plan adjusted)
    {
        var parts = adjusted.Trains.ToLookup(train => train.Original ?? train.Id);
        return
        [
            .. from train in adjusted.Adjustment?.Planned.Trains ?? []
               where train.CarriesPassengers && !IsKept(train, parts[train.Id])
               where !adjusted.IsRepeat(train.Calls[0].Departure)
               select new Alteration(train, parts[train.Id], adjusted.Period),
        ];
    }

    private static bool IsKept(Train planned, IEnumerable<Train> parts) => parts.Any(part => part.Calls == planned.Calls
        || part.Calls.Select(Shown).SequenceEqual(planned.Calls.Select(Shown)));

    private static (PointId, Instant, Instant, bool) Shown(Call call) => (call.Point, call.Arrival, call.Departure, call.Stops);

    // A train may come by a station twice, and a part may be written whole periods off.
    private void Match(Train part, Duration period, SortedDictionary<int, (Train, Call)> served)
    {
        var reached = -1;
        foreach (var call in part.Calls.Where(call => call.IsPublic))
        {
            var positions = Enumerable.Range(reached + 1, Planned.Calls.Length - reached - 1)
                .Where(position => Planned.Calls[position].Point == call.Point).ToList();
            if (positions.Count > 0)
            {
                reached = positions.MinBy(position => Math.Abs(Late(position).Seconds));
                var shift = Planned.Calls[reached].Departure + Late(reached) - call.Departure;
                served[reached] = (part, call with { Arrival = call.Arrival + shift, Departure = call.Departure + shift });
            }

            Duration Late(int position)
            {
                var early = new Duration(period.Seconds / 4);
                return (call.Departure - Planned.Calls[position].Departure + early).Modulo(period) - early;
            }
        }
    }

    private void FindGaps(SortedDictionary<int, (Train Part, Call Call)> served)
    {
        var stops = Enumerable.Range(0, Planned.Calls.Length).Where(at => Planned.Calls[at].IsPublic || served.ContainsKey(at)).ToList();
        for (int first = 0, last = 1; last < stops.Count; last++)
        {
            var isServed = served.TryGetValue(stops[last], out var there);
            var isReached = served.TryGetValue(stops[first], out var here);
            if (isServed && isReached && last == first + 1 && here.Part.Id == there.Part.Id)
            {
                first = last;
            }
            else if (isServed || last == stops.Count - 1)
            {
                var arrives = isReached && first > 0 ? here.Call.Arrival : default(Instant?);
                var leaves = isServed && last < stops.Count - 1 ? there.Call.Departure : default(Instant?);
                Gaps.Add(new(Planned, [.. stops[first..(last + 1)]], arrives, leaves));
                first = last;
            }
        }
    }
}
