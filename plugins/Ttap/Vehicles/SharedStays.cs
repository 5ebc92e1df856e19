using Railtakt.Events;

namespace Railtakt.Ttap.Vehicles;

/// <summary>
/// Makes trains that come or go as one count once at a platform. Of two such stays, the lesser is cut down to what the greater leaves
/// of it. Which stays take place is still open, so it has one remainder for each that may.
/// </summary>
internal sealed class SharedStays
{
    private readonly EventNetwork _network;
    private readonly VehicleLinks _links;
    private readonly PlannedLegs _legs;

    // Coupled legs run or not together, so one decision stands for those of the others.
    private readonly Dictionary<int, int> _sameAs = [];

    public SharedStays(EventNetwork network)
    {
        _network = network;
        _links = VehicleLinks.Of(network.Plan);
        _legs = new(_links.IsEmpty ? [] : network.Services);
        foreach (var (one, other) in Portions.Pairs(network.Plan, _legs))
        {
            var (first, second) = (Standing(one.Runs).Index, Standing(other.Runs).Index);
            if (first != second)
            {
                _sameAs[second] = first;
            }
        }
    }

    /// <param name="stays">Those of one point, clearance included.</param>
    public ImmutableArray<Stay> Once(ImmutableArray<Stay> stays)
    {
        if (_links.IsEmpty)
        {
            return stays;
        }

        var all = stays.Select(Described).ToList();
        var coming = all.Where(stay => stay.Comes is not null).ToLookup(stay => stay.Comes);
        var going = all.Where(stay => stay.Goes is not null).ToLookup(stay => stay.Goes);

        // One that comes with some trains and goes with others joins them all, so it must stay whole.
        var ranks = all.OrderByDescending(stay => Beside(stay, coming[stay.Comes]).Any() && Beside(stay, going[stay.Goes]).Any())
            .ThenByDescending(stay => stay.Length).ThenBy(stay => stay.First.Train.Value, StringComparer.Ordinal)
            .Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. all.SelectMany(Remainders)];

        IEnumerable<Stay> Remainders(Shared own)
        {
            var comeAlong = Greater(coming[own.Comes]);
            var goAlong = Greater(going[own.Goes]).Except(comeAlong).ToList();
            return Without(own.Stay, own, comeAlong, atStart: true).SelectMany(rest => Without(rest, own, goAlong, atStart: false));

            List<Shared> Greater(IEnumerable<Shared> others) =>
            [
                .. Beside(own, others).Where(other => ranks[other] < ranks[own])
                    .OrderByDescending(other => (IsTwin(own, other), other.Length)),
            ];
        }
    }

    private static bool IsTwin(Shared one, Shared other) => (one.Comes, one.Goes) == (other.Comes, other.Goes);

    // Stays with one and the same event are alternatives, unless the train splits or joins there.
    private static IEnumerable<Shared> Beside(Shared own, IEnumerable<Shared> others) => others.Where(other =>
        other != own && ((own.IsHandover && other.IsHandover) || (other.First != own.First && other.Last != own.Last)));

    private static Stay? Remainder(Stay rest, Shared own, Shared greater, bool atStart)
    {
        if (IsTwin(own, greater) && own is { Comes: not null, Goes: not null } || own.FixedLength <= greater.LeastLength)
        {
            return null;
        }

        // In a period the two may count from different ones.
        var cut = atStart
            ? rest with { Start = greater.Stay.End + (own.Stay.Start.Planned - greater.Stay.Start.Planned) }
            : rest with { End = greater.Stay.Start + (own.Stay.End.Planned - greater.Stay.End.Planned) };
        return cut.Start.Event == cut.End.Event && cut.End.Planned <= cut.Start.Planned ? null : cut with
        {
            Shortest = Duration.Zero,
            IsRemainder = true,
            Bystander = rest.Bystander ?? greater.Stay.Bystander,
            IsTied = rest.IsTied || !AreAsPlanned(rest, greater.Stay),
        };
    }

    private static bool AreAsPlanned(params Stay[] stays) => stays.All(stay => stay is { Bystander: not null, IsTied: false });

    private List<Stay> Without(Stay stay, Shared own, List<Shared> greater, bool atStart)
    {
        List<Stay> whole = [stay];
        List<Stay?> cut = [];
        foreach (var other in greater)
        {
            var cases = whole.SelectMany(rest => Cases(rest, own, other)).ToLookup(entry => entry.IsThere, entry => entry.Stay);
            cut.AddRange(cases[true].Select(rest => Remainder(rest, own, other, atStart)));
            whole = [.. cases[false]];
        }

        return [.. cut.OfType<Stay>(), .. whole];
    }

    // The stay under conditions that exclude each other: in the last of them the other one takes place too.
    private IEnumerable<(Stay Stay, bool IsThere)> Cases(Stay stay, Shared own, Shared other)
    {
        var known = stay.When.Concat(own.Runs).Select(Standing).ToHashSet();
        if (other.Stay.When.Any(decision => known.Contains(!Standing(decision))))
        {
            yield return (stay, false);
            yield break;
        }

        foreach (var decision in other.Stay.When.Where(decision => known.Add(Standing(decision))))
        {
            yield return (stay with { When = stay.When.Add(!decision), IsTied = true }, false);
            stay = stay with { When = stay.When.Add(decision) };
        }

        yield return (stay, true);
    }

    private Decision Standing(Decision decision) =>
        _sameAs.TryGetValue(decision.Index, out var index) ? Standing(decision with { Index = index }) : decision;

    private Shared Described(Stay stay)
    {
        var (first, last) = stay.Calls ?? new(_network[stay.Start.Event].InPlan, _network[stay.End.Event].InPlan);
        var isDetour = stay.Calls is null && _network[stay.Start.Event].IsRerouted;
        return new(stay, first, last)
        {
            Comes = first.IsArrival && !isDetour ? _links.Movement(first) : null,
            Goes = !last.IsArrival && !isDetour ? _links.Movement(last) : null,
            IsHandover = _links.AtEndOf(first.Train).Any(handover => (handover.Arrival, handover.Departure) == (first, last)),
            Runs = isDetour ? [] : [.. new[] { first, last }.Select(_legs.With).OfType<Leg>().Select(leg => leg.Runs)],
        };
    }

    /// <summary>A stay, and the events that it begins and ends with or is counted from.</summary>
    private sealed class Shared(Stay stay, CallEvent first, CallEvent last)
    {
        public Stay Stay => stay;

        public CallEvent First => first;

        public CallEvent Last => last;

        /// <summary>The movement that it begins with, if any.</summary>
        public required CallEvent? Comes { get; init; }

        public required CallEvent? Goes { get; init; }

        public required bool IsHandover { get; init; }

        /// <summary>What holds if it takes place, though its own condition may not say so.</summary>
        public required ImmutableArray<Decision> Runs { get; init; }

        public Duration Length => stay.End.Planned - stay.Start.Planned;

        public Duration? FixedLength => first == last ? Length : null;

        public Duration LeastLength => FixedLength ?? stay.Shortest;
    }
}
