using Railtakt.Core.Checking;
using Railtakt.Ttap;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Objective;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Tests.Ttap;

/// <summary>Tries every whole-minute retiming and every cancellation, with the checker as the only judge of conflicts.</summary>
internal sealed class BruteForce
{
    private readonly Plan _plan;
    private readonly TtapOptions _options;
    private readonly ImmutableArray<Stretch> _stretches;
    private readonly List<Link> _links;
    private List<(Train? Train, double Cost)>[] _variants = [];
    private double _least = double.PositiveInfinity;

    public BruteForce(Plan plan, TtapOptions options)
    {
        (_plan, _options, _stretches) = (plan, options, [.. plan.Trains.SelectMany(new ShortTurning(plan, options).Cut)]);
        _links = Pairing.Inherited(plan, _stretches);
        _links.AddRange(Pairing.Pair(Pairing.Loose(plan, _stretches, [.. _stretches.Select(stretch => stretch.AsPlanned())], _links), _stretches, options.Turnarounds));
    }

    /// <summary>
    /// False if a delay could stretch a turnaround so far that the checker would see the train leave a period sooner. A fixed
    /// pairing does not take that chance, so the two would differ by design.
    /// </summary>
    public bool IsComparable => _links.TrueForAll(link => link.Turnaround.Shunted || link.Wait + _options.MaxDelay < _plan.Period + _plan.Norms.MinTurnaround);

    /// <summary>A part costs its share of the train's running time.</summary>
    public static double OfCancelling(Stretch stretch, double weight)
    {
        var share = Running(stretch.AsPlanned()) / Running(stretch.Planned);
        return share == 1 ? weight : new Grain(weight).Up(weight * share);

        static double Running(Train train) => Enumerable.Range(0, train.Calls.Length - 1).Sum(leg => train.RunAfter(leg).Seconds);
    }

    /// <param name="ceiling">Only costs below this are looked for.</param>
    public double LeastCost(double ceiling)
    {
        _variants =
        [
            .. _stretches.Select((stretch, index) => Variants(stretch)
                .OrderBy(variant => variant.Cost).SkipWhile(variant => !IsValid([.. new Train?[index], variant.Train])).ToList()),
        ];
        _least = ceiling;
        Extend([], 0);
        return _least;
    }

    // A further train never cures a conflict, so a faulty beginning is abandoned.
    private void Extend(ImmutableList<Train?> chosen, double cost)
    {
        if (chosen.Count == _variants.Length)
        {
            _least = cost;
            return;
        }

        var leastToCome = _variants.Skip(chosen.Count + 1).Sum(variants => variants.FirstOrDefault().Cost);
        foreach (var (train, price) in _variants[chosen.Count].TakeWhile(variant => cost + variant.Cost + leastToCome < _least))
        {
            if (IsValid(chosen.Add(train)))
            {
                Extend(chosen.Add(train), cost + price);
            }
        }
    }

    private bool IsValid(ImmutableList<Train?> trains)
    {
        var links = _links.FindAll(link => trains.ElementAtOrDefault(link.Arriving) is not null && trains.ElementAtOrDefault(link.Departing) is not null);
        var plan = _plan with
        {
            Trains = [.. trains.OfType<Train>()],
            Turnarounds = [.. links.Select(link => link.Turnaround)],
            Adjustment = new(_plan, _options.MaxDelay, _options.ExistingConflicts),
        };
        return links.TrueForAll(link => link.Wait + Late(link.Departing, 0) - Late(link.Arriving, ^1) >= link.LeastWait(_plan.Norms))
            && Checker.Check(plan).All(conflict => conflict.IsKept);

        Duration Late(int stretch, Index call) => trains[stretch]?.Calls[call].Departure - _stretches[stretch].AsPlanned().Calls[call].Departure ?? Duration.Zero;
    }

    private IEnumerable<(Train? Train, double Cost)> Variants(Stretch stretch)
    {
        var planned = stretch.AsPlanned();
        var minutes = Enumerable.Range(0, (_options.MaxDelay.Seconds / 60) + 1).Select(Duration.Minutes).ToList();
        var retimings = planned.Calls.Aggregate(
            (IEnumerable<ImmutableArray<Duration>>)[[]], (partial, _) => partial.SelectMany(delays => minutes.Select(delays.Add)));
        foreach (var delays in retimings.Where(KeepsRunningTimes))
        {
            var train = planned with { Calls = [.. planned.Calls.Zip(delays, (call, delay) => call with { Arrival = call.Arrival + delay, Departure = call.Departure + delay })] };
            var cost = delays.Index().Skip(1).Where(delay => planned.Calls[delay.Index].Stops)
                .Sum(delay => delay.Item.Seconds * _options.DelayWeight.For(new(_plan, stretch.Planned, stretch.First + delay.Index)));
            yield return (train, cost);
        }

        yield return (null, OfCancelling(stretch, _options.CancelWeight.For(new(_plan, stretch.Planned, stretch.First))));

        bool KeepsRunningTimes(ImmutableArray<Duration> delays) =>
            Enumerable.Range(0, delays.Length - 1).All(leg => planned.RunAfter(leg) + delays[leg + 1] - delays[leg] >= _plan.Norms.MinRunAfter(planned, leg));
    }
}
