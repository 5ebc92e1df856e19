using Railtakt.ConflictResolver.Model;
using Railtakt.ConflictResolver.Results;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>Shows proposals to the feedback rules, and turns their objections into limits and weights.</summary>
internal sealed class Review(Instance instance, Wording wording, IReadOnlyList<IRelaxationFeedback> rules)
{
    // A rule that names another weight each time would otherwise never be satisfied.
    private const int MostReweightings = 5;

    private readonly Dictionary<(int Activity, bool IsLess), int> _reweightings = [];

    public int Objections { get; private set; }

    public ImmutableArray<BoundChange> Changes(IEnumerable<int> activities, int[] times) =>
    [
        .. from place in activities
           let deviation = instance.Deviation(place, times)
           where deviation != 0
           select new BoundChange(place, instance.Original[place].Kind, wording.Length(deviation), deviation < 0 ? instance.Leeways[place].LessWeight : instance.Leeways[place].MoreWeight)
           {
               Trains = wording.TrainsOf(instance.Original[place]),
               Points = wording.PointsOf(instance.Original[place]),
               Requirement = wording.Of(place, instance.Original[place]),
           },
    ];

    /// <summary>False if an objection has changed a limit or a weight.</summary>
    public bool Accepts(IEnumerable<int> activities, int[] times)
    {
        var (before, proposal) = (Objections, rules.Count == 0 ? [] : Changes(activities, times));
        foreach (var rule in proposal.IsEmpty ? [] : rules)
        {
            foreach (var (change, weight) in rule.Review(instance.Design.Plan, proposal))
            {
                if (!proposal.Any(proposed => proposed.Activity == change.Activity) || weight is not (null or (>= 0 and <= Weight.Largest)))
                {
                    throw new BadInputException(new($"feedback: {ExtensionAttribute.NameOf(rule)}"), "it objects to a change that was not proposed, or with an unusable weight", "Weights run from 0 to 1e12.");
                }

                Apply(change.Activity, change.By < Duration.Zero, weight);
            }
        }

        return Objections == before;
    }

    private void Apply(int place, bool isLess, double? weight)
    {
        var leeway = instance.Leeways[place];
        var revised = (isLess, weight) switch
        {
            (true, null) => leeway with { Less = 0 },
            (false, null) => leeway with { More = 0 },
            (_, { }) when _reweightings.GetValueOrDefault((place, isLess)) >= MostReweightings => leeway,
            (true, { } less) => leeway with { LessWeight = Math.Max(less, Leeway.LeastWeight) },
            (false, { } more) => leeway with { MoreWeight = Math.Max(more, Leeway.LeastWeight) },
        };
        if (revised != leeway)
        {
            (instance.Leeways[place], instance.Current[place], _reweightings[(place, isLess)]) = (revised, instance.Original[place], _reweightings.GetValueOrDefault((place, isLess)) + 1);
            Objections++;
        }
    }
}
