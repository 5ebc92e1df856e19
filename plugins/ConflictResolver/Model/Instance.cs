using Railtakt.Core.Periodic;
using Railtakt.Core.Rules;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Model;

/// <summary>
/// The network with three sets of bounds: the original ones, the widest that the limits allow, and those relaxed so far. It is
/// built for the widest. Arrivals are events of their own, so safety activities follow a changed running time by themselves.
/// </summary>
internal sealed class Instance
{
    private readonly HashSet<int> _restricting;

    public Instance(Plan plan, ResolverOptions options, Statement? statement = null)
    {
        var (tariffs, original, leeways) = (new Tariffs(options, plan), new List<PeriodicActivity>(), new List<Leeway>());
        Design = new(plan, options.Brief() with
        {
            TiesStopsOnly = true,
            Statement = statement,
            WaitWeight = new(1),
            OnGrid = [.. options.Limits()],
            Widen = (network, activity) => Widened(activity, tariffs.For(activity, network, network.Grid.Step.Seconds / 60.0, network.Grid.Down(plan.Period))),
        });
        Wide = Design.Trains is not null ? Design.Problem
            : Design.Problem with { Activities = [.. Design.Problem.Activities.Select(activity => Widened(activity, tariffs.For(activity, null, Design.MinutesPerStep, Design.Problem.Period)))] };
        (Original, Leeways, Current, Changes) = ([.. original], [.. leeways], [.. original], new int[original.Count]);
        Holds = [.. Wide.Resources.SelectMany((resource, place) => resource.Holds.Select(hold => (place, hold)))];
        _restricting = [.. Enumerable.Range(0, Original.Length).Where(place => !Wide.IsFree(Original[place])), .. Wide.Circuits.SelectMany(circuit => circuit.Forward.Concat(circuit.Backward))];
        Restricting = [.. _restricting.Order()];
        Touching = Restricting.SelectMany(place => Original[place].Ends().Distinct().Select(at => (at, place))).ToLookup(end => end.at, end => end.place);
        TrainOf = Trains();

        PeriodicActivity Widened(PeriodicActivity activity, Leeway leeway)
        {
            original.Add(activity);
            leeways.Add(leeway);
            return activity with { Lower = activity.Lower - leeway.Less, Upper = activity.Upper + leeway.More };
        }
    }

    public Design Design { get; }

    public PeriodicProblem Wide { get; }

    public ImmutableArray<PeriodicActivity> Original { get; }

    /// <summary>Feedback can narrow and reprice them.</summary>
    public Leeway[] Leeways { get; }

    public PeriodicActivity[] Current { get; }

    /// <summary>How often each activity has been changed.</summary>
    public int[] Changes { get; }

    public ImmutableArray<(int Resource, Hold Hold)> Holds { get; }

    /// <summary>The places of the activities that are not free, or belong to a circuit.</summary>
    public ImmutableArray<int> Restricting { get; }

    public ILookup<int, int> Touching { get; }

    /// <summary>By event, the first event of those that runs and stops join it to.</summary>
    public int[] TrainOf { get; }

    public Part Whole => new(Restricting, Enumerable.Range(0, Holds.Length));

    public PeriodicActivity Widest(int place) => Original[place] with { Lower = Original[place].Lower - Leeways[place].Less, Upper = Original[place].Upper + Leeways[place].More };

    public bool Restricts(int place) => _restricting.Contains(place);

    public bool IsFixedRun(int place) => Original[place] is { Kind: ActivityKind.Run, Span: 0 };

    public int Duration(int place, int[] times) => Wide.Length(Wide.Activities[place], times);

    /// <summary>By how many steps an activity is below (negative) or above its original bounds.</summary>
    public int Deviation(int place, int[] times)
    {
        var duration = Duration(place, times);
        return duration - Math.Min(Math.Max(duration, Original[place].Lower), Original[place].Upper);
    }

    /// <summary>A part as a problem of its own, on the same events. A circuit counts only if all its activities are there.</summary>
    public PeriodicProblem Problem(Part part, Func<int, PeriodicActivity> bounds)
    {
        // A turnaround restricts nothing, but its length decides how long its platform is held.
        var holds = part.Holds.Select(place => Holds[place]).ToList();
        var all = part.Activities.Concat(holds.Select(hold => hold.Hold.Activity).OfType<int>().Where(place => !Restricts(place))).ToList();
        var (places, activities) = (all.Index().ToDictionary(entry => entry.Item, entry => entry.Index), all.ConvertAll(place => bounds(place) with { Weight = 0 }));
        return new(Wide.Period, Wide.Events, [.. activities])
        {
            Circuits =
            [
                .. Wide.Circuits.Where(circuit => circuit.Forward.All(places.ContainsKey) && circuit.Backward.All(places.ContainsKey))
                    .Select(circuit => new Circuit([.. circuit.Forward.Select(place => places[place])], [.. circuit.Backward.Select(place => places[place])], circuit.Sum)),
            ],
            Resources = [.. holds.GroupBy(hold => hold.Resource, hold => Within(hold.Hold), (resource, kept) => Wide.Resources[resource] with { Holds = [.. kept] })],
        };

        // A stop that is left out is as short as its limit allows, so a conflict that it could settle must name it.
        Hold Within(Hold hold) => hold.Activity is { } place
            ? hold with { Length = hold.Length + (places.ContainsKey(place) ? bounds(place) : Widest(place)).Lower - Wide.Activities[place].Lower, Activity = places.TryGetValue(place, out var own) ? own : null }
            : hold;
    }

    /// <summary>The holds of some resources that begin at some events.</summary>
    public IEnumerable<int> HoldsAt(IReadOnlySet<int> resources, Func<int, bool> isIncluded) =>
        Enumerable.Range(0, resources.Count == 0 ? 0 : Holds.Length).Where(place => resources.Contains(Holds[place].Resource) && isIncluded(Holds[place].Hold.Event));

    private int[] Trains()
    {
        var (trains, open) = (Enumerable.Repeat(-1, Wide.Events).ToArray(), new Stack<int>());
        foreach (var first in Enumerable.Range(0, Wide.Events).Where(at => trains[at] < 0))
        {
            for (open.Push(first); open.TryPop(out var at);)
            {
                trains[at] = first;
                foreach (var ride in Touching[at].Select(place => Original[place]).Where(activity => activity.Kind is ActivityKind.Run or ActivityKind.Dwell && trains[activity.OtherEnd(at)] < 0))
                {
                    open.Push(ride.OtherEnd(at));
                }
            }
        }

        return trains;
    }
}
