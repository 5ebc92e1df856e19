using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Model;

/// <summary>What a relaxation costs: its changes, and what they add to or take from the time supplements between main stations, (5.12) to (5.14).</summary>
internal sealed class Supplements
{
    private readonly Instance _instance;

    public Supplements(Instance instance, ResolverOptions options)
    {
        (_instance, Weight) = (instance, options.RedistributionWeight);
        var (network, infrastructure, stretches) = (instance.Design.Trains, instance.Design.Plan.Infrastructure, new List<List<int>>());
        var main = (options.MainStations ?? infrastructure.Points.Select(point => point.Id).Where(point => infrastructure.Neighbours(point).Count() > 2)).ToHashSet();
        foreach (var train in Enumerable.Range(0, Weight > 0 ? instance.Original.Length : 0).Where(place => instance.Original[place].Kind == ActivityKind.Run).GroupBy(place => instance.TrainOf[instance.Original[place].From]))
        {
            foreach (var (index, place) in train.Index())
            {
                if (index == 0 || (network?.CallOf(instance.Original[place].From) is { Stops: true } call && main.Contains(call.Point)))
                {
                    stretches.Add([]);
                }

                if (instance.IsFixedRun(place))
                {
                    stretches[^1].Add(place);
                }
            }
        }

        Stretches = [.. stretches.Where(stretch => stretch.Count > 0).Select(stretch => stretch.ToImmutableArray())];
    }

    public double Weight { get; }

    /// <summary>A train's fixed runs from one main station to the next. None if they cost nothing.</summary>
    public ImmutableArray<ImmutableArray<int>> Stretches { get; }

    public double Cost(int[] times) => _instance.Design.MinutesPerStep * Weight * Stretches.Sum(stretch => Math.Abs(stretch.Sum(place => _instance.Deviation(place, times))));

    public double TotalCost(int[] times) => Cost(times) + (_instance.Design.MinutesPerStep * _instance.Restricting.Sum(place =>
        _instance.Deviation(place, times) is var deviation && deviation < 0 ? -deviation * _instance.Leeways[place].LessWeight : deviation * _instance.Leeways[place].MoreWeight));

    /// <summary>The part with all runs that could make up for a change to one of its own.</summary>
    public Part Completed(Part part) => part.Activities.ToHashSet() is var own && Stretches.IsEmpty ? part : new([.. own, .. Stretches.Where(stretch => own.Overlaps(stretch)).SelectMany(stretch => stretch)], part.Holds);
}
