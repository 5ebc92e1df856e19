using Railtakt.Core.Checking;
using Railtakt.Ttap;

namespace Railtakt.Tests.Ttap;

/// <summary>
/// For freight from A to Z by B or C, among trains of one leg. Tries every whole-minute path and retiming; the checker is the only judge.
/// </summary>
internal sealed class DetourBruteForce(Plan plan, TtapOptions options)
{
    private const int FastestMinutes = 14;

    private readonly Dictionary<(Variant, Variant), bool> _fits = [];
    private double _least;

    /// <param name="ceiling">Only costs below this are looked for.</param>
    public double LeastCost(double ceiling)
    {
        _least = ceiling;
        Extend([], [.. plan.Trains.Select(Variants)]);
        return _least;
    }

    // Of each train to come it takes the variants that fit with each chosen one, from the cheapest on.
    private void Extend(ImmutableList<Variant> chosen, List<IEnumerable<Variant>> toCome)
    {
        var cost = chosen.Sum(variant => variant.Cost);
        if (toCome.Count == 0)
        {
            _least = IsValid(chosen) ? cost : _least;
            return;
        }

        var leastAfter = toCome.Skip(1).Sum(variants => variants.First().Cost);
        foreach (var next in toCome[0].TakeWhile(variant => cost + variant.Cost + leastAfter < _least))
        {
            Extend(chosen.Add(next), [.. toCome.Skip(1).Select(variants => variants.Where(other => Fit(next, other)))]);
        }
    }

    private bool Fit(Variant one, Variant other) =>
        _fits.TryGetValue((one, other), out var fits) ? fits : _fits[(one, other)] = IsValid([one, other]);

    private List<Variant> Variants(Train train) =>
    [
        .. (train.IsFreight ? Paths(train) : Retimings(train)).Where(variant => variant.Cost < _least && IsValid([variant]))
            .Append(new(null, options.CancelWeight.For(new(plan, train, 0))))
            .OrderBy(variant => variant.Cost),
    ];

    private IEnumerable<Variant> Retimings(Train train) =>
        from leaves in Enumerable.Range(0, (options.MaxDelay.Seconds / 60) + 1).Select(Duration.Minutes)
        from arrives in Enumerable.Range(0, (options.MaxDelay.Seconds / 60) + 1).Select(Duration.Minutes)
        let calls = train.Calls.Zip([leaves, arrives], (call, late) => new Call(call.Point, call.Arrival + late, call.Departure + late))
        select new Variant(train with { Calls = [.. calls] }, arrives.Seconds);

    private IEnumerable<Variant> Paths(Train train) =>
        from via in "BC"
        let start = train.Calls[0].Departure.Seconds / 60
        let most = options.Freight.MaxDelay.GetValueOrDefault().Seconds / 60
        from leaves in Enumerable.Range(start, most + 1)
        from reaches in Enumerable.Range(leaves + 7, most + 3)
        from goesOn in Enumerable.Range(reaches, most + 1)
        from arrives in Enumerable.Range(goesOn + 7, most + 3)
        where arrives <= start + most + FastestMinutes + (via == 'C' ? 4 : 0)
        let path = Tiny.Train($"{train.Id} freight: A {leaves}, {(goesOn > reaches ? "" : "~")}{via} {reaches}-{goesOn}, Z {arrives}")
        let late = (path.Calls[^1].Arrival - train.Calls[^1].Arrival).Seconds
        let stop = goesOn > reaches ? options.Freight.StopWeight.For(new(plan, train, 0)) : 0
        select new Variant(path, (60 * (leaves - start)) + (3 * late) + stop);

    private bool IsValid(IEnumerable<Variant> variants)
    {
        ImmutableArray<Train> trains = [.. variants.Select(variant => variant.Train).OfType<Train>()];
        var adjustment = new Adjustment(plan, options.MaxDelay, options.ExistingConflicts) { Freight = options.Freight };
        return Checker.Check(plan with { Trains = trains, Adjustment = adjustment }).All(conflict => conflict.IsKept);
    }

    // Without a train it is cancelled.
    private sealed class Variant(Train? train, double cost)
    {
        public Train? Train => train;

        public double Cost => cost;
    }
}
