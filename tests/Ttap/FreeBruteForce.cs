using Railtakt.Core.Checking;
using Railtakt.Core.Editing;
using Railtakt.Ttap;
using Railtakt.Ttap.Building;
using Part = Railtakt.Tests.Ttap.TriedPart;

namespace Railtakt.Tests.Ttap;

/// <summary>
/// Tries every set of segments, every whole-minute retiming with longer stops, and every way of pairing and shunting the cut ends.
/// The checker is the only judge of conflicts. The plan must have no turnarounds of its own, and a terminal time of zero.
/// </summary>
internal sealed class FreeBruteForce(Plan plan, TtapOptions options)
{
    private readonly List<Duration> _delays = [.. Enumerable.Range(0, (options.MaxDelay.Seconds / 60) + 1).Select(Duration.Minutes)];
    private readonly VehiclePrices _vehicles = new(plan, options);
    private ImmutableList<List<(ImmutableList<Part> Parts, double Cost)>> _variants = [];
    private double _least = double.PositiveInfinity;
    private double _leastUnpaired;
    private long _checksLeft = long.MaxValue;

    private double UnpairedWeight => options.UnpairedWeight.For(new(plan, plan.Trains[0], 0));

    /// <summary>They judge only finished timetables.</summary>
    public IOperatingRule[] Rules { get; init; } = [];

    /// <summary>Null if it needs more calls of the checker.</summary>
    public double? LeastCostWithin(int checks, double ceiling)
    {
        _checksLeft = checks;
        var least = LeastCost(ceiling);
        return _checksLeft < 0 ? null : least;
    }

    /// <param name="ceiling">Only costs below this are looked for.</param>
    public double LeastCost(double ceiling)
    {
        _least = ceiling;
        IEnumerable<ImmutableList<List<(ImmutableList<Part> Parts, double Cost)>>> cuts = [[]];
        foreach (var stretch in plan.Trains.SelectMany(new ShortTurning(plan, options).Cut))
        {
            var byCut = Variants(stretch).Where(variant => variant.Cost < ceiling).OrderBy(variant => variant.Cost)
                .GroupBy(variant => string.Join(' ', variant.Parts.Select(part => (part.Train.Id, part.Train.Calls.Length))))
                .Select(retimings => retimings.SkipWhile(variant => !IsValid(variant.Parts, [])).ToList()).Where(retimings => retimings.Count > 0).ToList();
            cuts = cuts.SelectMany(earlier => byCut.Select(earlier.Add));
        }

        foreach (var cut in cuts.TakeWhile(_ => _checksLeft >= 0))
        {
            _variants = cut;
            _leastUnpaired = OfSurplus(TurningAsOne([.. cut.SelectMany(retimings => retimings[0].Parts)]));
            Extend(0, [], 0);
        }

        return _least;
    }

    // The ends that find no partner, whatever their times.
    private double OfSurplus(ImmutableList<Part> parts)
    {
        var arriving = parts.Where(part => part.IsCutAtEnd).ToLookup(part => (part.Train.Calls[^1].Point, part.Train.Type));
        var departing = parts.Where(part => part.IsCutAtStart).ToLookup(part => (part.Train.Calls[0].Point, part.Train.Type));
        return OfUnpaired(parts,
            [.. arriving.SelectMany(ends => ends.Skip(departing[ends.Key].Count()))],
            [.. departing.SelectMany(ends => ends.Skip(arriving[ends.Key].Count()))]);
    }

    private double OfUnpaired(ImmutableList<Part> parts, ImmutableList<Part> arriving, ImmutableList<Part> departing) =>
        ((arriving.Count + departing.Count) * UnpairedWeight) + _vehicles.OfBalance(parts, arriving, departing);

    // Without turnarounds an end takes the least platform it can, so a fault there is one under every pairing.
    private void Extend(int stretch, ImmutableList<Part> parts, double cost)
    {
        if (stretch == _variants.Count)
        {
            parts = TurningAsOne(parts);
            Pair(parts, parts.FindAll(part => part.IsCutAtEnd), parts.FindAll(part => part.IsCutAtStart), [], [], cost);
            return;
        }

        var leastToCome = _leastUnpaired + _variants.Skip(stretch + 1).Sum(variants => variants[0].Cost);
        foreach (var (own, price) in _variants[stretch].TakeWhile(variant => cost + variant.Cost + leastToCome < _least))
        {
            if (IsValid(parts.AddRange(own), []))
            {
                Extend(stretch + 1, parts.AddRange(own), cost + price);
            }
        }
    }

    private void Pair(ImmutableList<Part> parts, ImmutableList<Part> arriving, ImmutableList<Part> departing, ImmutableList<Part> unpaired, ImmutableList<Turnaround> turnarounds, double cost)
    {
        if (arriving.IsEmpty)
        {
            var total = cost + OfUnpaired(parts, unpaired, departing) + _vehicles.OfMissedTurns(parts, turnarounds);
            _least = total < _least && !unpaired.Any(one => departing.Any(other => MustPair(one, other)))
                && IsValid(parts, turnarounds, isComplete: true) ? total : _least;
            return;
        }

        Pair(parts, arriving.RemoveAt(0), departing, unpaired.Add(arriving[0]), turnarounds, cost);
        foreach (var (partner, shunted) in departing.Where(other => Fit(arriving[0], other)).SelectMany(other => new[] { (other, false), (other, true) }))
        {
            Pair(parts, arriving.RemoveAt(0), departing.Remove(partner), unpaired, turnarounds.Add(new(arriving[0].Train.Id, partner.Train.Id, shunted)), cost);
        }

        // On real days a departure that has gone does not come round again.
        bool MustPair(Part one, Part other) =>
            Fit(one, other) && (plan.Dates is null || other.Starts - one.Ends >= plan.Norms.MinTurnaround);

        static bool Fit(Part one, Part other) => one.Train.Calls[^1].Point == other.Train.Calls[0].Point && one.Train.Type == other.Train.Type;
    }

    // Until all trains are there, a portion may lack the one that it is coupled with.
    private bool IsValid(ImmutableList<Part> parts, ImmutableList<Turnaround> turnarounds, bool isComplete = false)
    {
        if (--_checksLeft < 0)
        {
            return false;
        }

        var adjusted = plan with
        {
            Trains = [.. parts.Select(part => part.Train)],
            Turnarounds = [.. turnarounds],
            Adjustment = new(plan, options.MaxDelay, options.ExistingConflicts),
        };
        return Checker.Check(adjusted.WithLinksOf(plan), isComplete ? Rules : [])
            .All(conflict => conflict.IsKept || (!isComplete && conflict.Message.Contains("runs without", StringComparison.Ordinal)));
    }

    // Of portions that are cut in the midst of their common way, only the first needs a partner.
    private ImmutableList<Part> TurningAsOne(ImmutableList<Part> parts)
    {
        var links = VehicleLinks.Of(plan);
        var seen = new HashSet<(CallEvent, CallEvent)>();
        return
        [
            .. parts.OrderBy(part => $"{part.Train.Type} {part.Train.Original}", StringComparer.Ordinal).Select(part => part with
            {
                IsCutAtStart = part.IsCutAtStart && IsFirst(part, part.First, isArrival: false),
                IsCutAtEnd = part.IsCutAtEnd && IsFirst(part, part.First + part.Train.Calls.Length - 1, isArrival: true),
            }),
        ];

        bool IsFirst(Part part, int position, bool isArrival)
        {
            var at = new CallEvent(part.Train.Original ?? default, position, isArrival);
            return seen.Add((links.Movement(at), links.Movement(at with { IsArrival = !isArrival })));
        }
    }

    private IEnumerable<(ImmutableList<Part> Parts, double Cost)> Variants(Stretch stretch)
    {
        var (train, weight) = (stretch.Planned, options.CancelWeight.For(new(plan, stretch.Planned, stretch.First)));
        int[] borders = [stretch.First, .. stretch.TurningPoints, stretch.Last];
        var segments = borders.Zip(borders.Skip(1)).ToList();
        yield return ([], BruteForce.OfCancelling(stretch, weight));

        // Shares are priced to five digits of the weight, and the small one here has three.
        var perUnit = weight < 1000 ? 100 : 1;
        for (var running = 1; running < 1 << segments.Count; running++)
        {
            var kept = segments.Index().ToLookup(segment => (running & (1 << segment.Index)) != 0, segment => segment.Item);
            var lost = kept[false].Sum(segment => Math.Floor(
                perUnit * weight * Enumerable.Range(segment.First, segment.Second - segment.First).Sum(leg => train.RunAfter(leg).Seconds) / (train.Calls[^1].Arrival - train.Calls[0].Departure).Seconds) / perUnit);
            var spans = kept[true].Select(segment => segment.First).Except(kept[true].Select(segment => segment.Second)).Zip(kept[true].Select(segment => segment.Second).Except(kept[true].Select(segment => segment.First)));
            IEnumerable<(ImmutableList<Part> Parts, double Cost)> variants = [([], lost)];
            foreach (var variant in spans.Aggregate(variants, (all, span) => all.SelectMany(some => Retimings(train, span.First, span.Second).Select(part => (some.Parts.Add(part.Part), some.Cost + part.Cost)))))
            {
                yield return variant;
            }
        }
    }

    private IEnumerable<(Part Part, double Cost)> Retimings(Train train, int first, int last)
    {
        IEnumerable<(ImmutableArray<Call> Calls, double Cost)> paths = [([], 0)];
        foreach (var position in Enumerable.Range(first, last - first + 1))
        {
            var call = train.Calls[position];
            paths =
            [
                .. from path in paths
                   from arrival in _delays
                   from departure in _delays
                   where departure == arrival || (departure > arrival && options.LongerStops && call.Stops && position > first && position < last)
                   where position == first || call.Arrival + arrival - path.Calls[^1].Departure >= plan.Norms.MinRunAfter(train, position - 1)
                   let price = position > first && call.Stops ? arrival.Seconds * options.DelayWeight.For(new(plan, train, position)) : 0
                   select (path.Calls.Add(call with { Arrival = call.Arrival + arrival, Departure = call.Departure + departure }), path.Cost + price),
            ];
        }

        var whole = new Part(train, train, first, last, first > 0, last < train.Calls.Length - 1);
        var named = train with { Id = $"{train.Id}/{first}", Original = train.Id };
        return paths.Select(path => (whole with { Train = named with { Calls = path.Calls } }, path.Cost));
    }
}
