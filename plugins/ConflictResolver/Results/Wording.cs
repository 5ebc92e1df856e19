using Railtakt.ConflictResolver.Model;
using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.ConflictResolver.Results;

/// <summary>Says in railway words what an activity asks for.</summary>
internal sealed class Wording(Instance instance)
{
    private readonly TimetableNetwork? _network = instance.Design.Trains;
    private readonly Plan _plan = instance.Design.Plan;

    public string KindOf(int place) => instance.Original[place] switch
    {
        { Rule: { } rule } => KindOf(rule),
        { Kind: ActivityKind.Sync } when _network?.WishActivities.Contains(place) == true => "sync wish",
        var other => Word(other.Kind),
    };

    public static string KindOf(Resource resource) => resource.Rule is { } rule ? KindOf(rule) : "platforms";

    public static string Word(ActivityKind kind) => kind switch
    {
        ActivityKind.Run => "running time",
        ActivityKind.Dwell => "stop",
        ActivityKind.Transfer => "connection",
        ActivityKind.Turnaround => "turnaround",
        ActivityKind.Sync => "interval",
        ActivityKind.Headway => "headway",
        ActivityKind.Crossing => "crossing",
        ActivityKind.FixedTime => "fixed time",
        _ => "activity",
    };

    public Duration Length(int steps) => new((int)Math.Round(steps * instance.Design.MinutesPerStep * 60));

    /// <summary>A length as a planner says it, or on a bare event network in its own steps.</summary>
    public string Text(int steps) => _network is null ? $"{steps}" : Length(steps).Seconds switch
    {
        < 0 => $"minus {Text(-steps)}",
        var seconds when seconds % 60 == 0 => $"{seconds / 60} min",
        < 60 and var seconds => $"{seconds} s",
        var seconds => $"{seconds / 60} min {seconds % 60} s",
    };

    public ImmutableArray<Train> TrainsOf(PeriodicActivity activity) => _network is { } network ? [.. Ends(activity).Select(at => network.Trains[network.Events[at].Train]).Distinct()] : [];

    public ImmutableArray<PointId> PointsOf(PeriodicActivity activity) => [.. Ends(activity).Select(PointOf).OfType<PointId>().Distinct()];

    public string TrainAt(int at) => _network is null ? "events" : at == _network.Clock ? "the clock" : _network.Events[at].Train.Value;

    public string PlaceAt(int at) => _network is null ? $"{_plan.Activities?.Events[at].Id}" : PointOf(at) is { } point ? _plan.Infrastructure[point].Label : "";

    public bool IsArrival(int at) => _network is not null && at != _network.Clock && _network.Events[at].IsArrival;

    /// <summary>The event itself, or for the arrival of a passing train its departure.</summary>
    public int Moment(int at) => IsArrival(at) && _network is { } network && !network.CallOf(at).Stops && network.Events[at].Position < network.Trains[network.Events[at].Train].Calls.Length - 1 ? at + 1 : at;

    public bool IsSingleTrack(int place) =>
        instance.Original[place] is { Kind: ActivityKind.Crossing, Rule: null } && _network?.WishActivities.Contains(place) == false;

    public string TakingTurns(PeriodicActivity bounds) =>
        $"{TrainAt(bounds.From)} and {TrainAt(bounds.To)} take turns on the single track between {PlaceAt(bounds.From - 1)} and {PlaceAt(bounds.From)}, at least {Text(bounds.Lower)} apart";

    public string Of(int place, PeriodicActivity bounds)
    {
        var (range, from, to) = (Range(bounds.Lower, bounds.Upper), bounds.From, bounds.To);
        var (one, other, here) = (TrainAt(from), TrainAt(to), PlaceAt(to));
        return bounds.Kind switch
        {
            _ when _network is null => $"event {here} comes {range} after event {PlaceAt(from)} (activity {bounds.Id})",
            ActivityKind.Run or ActivityKind.Dwell => Ride(from, to, bounds.Lower, bounds.Upper),
            ActivityKind.FixedTime => $"{other} {(IsArrival(to) ? "arrives at" : "leaves")} {here} {(bounds.Span == 0 ? $"at {Clock(bounds.Lower)}" : $"between {Clock(bounds.Lower)} and {Clock(bounds.Upper)}")}",
            ActivityKind.Headway => $"{one} and {other} {(IsArrival(to) ? $"reach {here} from {PlaceAt(to - 1)}" : $"leave {here} for {PlaceAt(to + 1)}")} on one track: "
                + $"{other} is {range} behind",
            ActivityKind.Turnaround when bounds.Span < 0 => $"{one} turns into {other} at {here} within {Text(bounds.Upper)}, though min_turnaround is {Text(bounds.Lower)}",
            ActivityKind.Crossing when IsSingleTrack(place) =>
                $"{other} enters the single track from {here} to {PlaceAt(to + 1)} {range} after {one} has left it",
            _ => $"{other} {(IsArrival(to) ? "arrives at" : "leaves")} {here} {range} after {one} {(IsArrival(from) ? "arrives" : "leaves")}{(PlaceAt(from) == here ? "" : $" {PlaceAt(from)}")}",
        };
    }

    /// <summary>One or more runs and stops of a train in a row.</summary>
    public string Ride(int from, int to, int lower, int upper) => to == from + 1 && IsArrival(from)
        ? _network?.CallOf(to).Stops == false ? $"{TrainAt(to)} passes {PlaceAt(to)} without stopping" : $"{TrainAt(to)} stops at {PlaceAt(to)} for {Range(lower, upper)}"
        : $"{TrainAt(to)} takes {Range(lower, upper)} from {(IsArrival(from) ? "reaching" : "leaving")} {PlaceAt(from)} to {(IsArrival(to) ? "reaching" : "leaving")} {PlaceAt(to)}";

    public string Of(Resource resource)
    {
        var place = _plan.Infrastructure.Points.FirstOrDefault(point => point.Id == resource.Point)?.Label ?? resource.Point.Value;
        var room = resource switch
        {
            { Budget: { } budget } => $"{Text(budget)} of the period",
            { Rule: not null } => $"room for {resource.Limit} at a time",
            _ => $"{resource.Limit} platform{(resource.Limit == 1 ? "" : "s")}",
        };
        var users = resource.Holds.Select(hold => $"{TrainAt(hold.Event)} (at least {Text(hold.Length)})");
        return $"{place} has {room} for {string.Join(", ", users)}";
    }

    public string Range(int lower, int upper) => lower == upper ? Text(lower) : lower < upper ? $"{Text(lower)} to {Text(upper)}" : $"at least {Text(lower)} and at most {Text(upper)}";

    public string Clock(int steps) => $"{(default(Instant) + Length(steps)).Within(_plan.Period)}";

    private static string KindOf(string rule) => $"rule \"{rule}\"";

    private IEnumerable<int> Ends(PeriodicActivity activity) => activity.Ends().Where(at => at != _network?.Clock);

    private PointId? PointOf(int at) => _network is null ? _plan.Activities?.Events[at].Point : at == _network.Clock ? default(PointId?) : _network.CallOf(at).Point;
}
