using Railtakt.Periodic;

namespace Railtakt.Core.Periodic;

/// <summary>The periodic event scheduling problem of Serafini and Ukovich (1989), with the two things that its activities cannot say.</summary>
/// <param name="Period">In steps.</param>
/// <param name="Events">How many events there are.</param>
/// <param name="Activities">What must hold, and what it costs.</param>
internal sealed record PeriodicProblem(int Period, int Events, ImmutableArray<PeriodicActivity> Activities)
{
    /// <summary>Orders of trains that must be kept.</summary>
    public ImmutableArray<Circuit> Circuits { get; init; } = [];

    /// <summary>Platforms that must suffice.</summary>
    public ImmutableArray<Resource> Resources { get; init; } = [];

    /// <summary>The same moment within the period.</summary>
    public int Wrap(int time) => time % Period is var rest && rest < 0 ? rest + Period : rest;

    /// <summary>By how much an activity is longer than its lower bound.</summary>
    public int Slack(PeriodicActivity activity, ReadOnlySpan<int> times) => Wrap(times[activity.To] - times[activity.From] - activity.Lower);

    /// <summary>How long an activity lasts.</summary>
    public int Length(PeriodicActivity activity, ReadOnlySpan<int> times) => activity.Lower + Slack(activity, times);

    /// <summary>The weighted slack.</summary>
    public double Cost(ReadOnlySpan<int> times)
    {
        var cost = 0.0;
        foreach (var activity in Activities)
        {
            cost += activity.Weight * Slack(activity, times);
        }

        return cost;
    }

    /// <summary>Whether the times satisfy every activity, circuit and resource.</summary>
    public bool Holds(int[] times) => Activities.All(activity => Slack(activity, times) <= activity.Span)
        && Circuits.All(circuit => Holds(circuit, times)) && Resources.All(resource => OccupancyOf(resource, times).Excess == 0);

    /// <summary>Whether the times satisfy a circuit.</summary>
    public bool Holds(Circuit circuit, int[] times)
    {
        return circuit.Forward.Sum(Duration) - circuit.Backward.Sum(Duration) == circuit.Sum;

        int Duration(int place) => Length(Activities[place], times);
    }

    /// <summary>How the times use a resource.</summary>
    public Occupancy OccupancyOf(Resource resource, int[] times)
    {
        var occupancy = new Occupancy(Period, resource.Limit, resource.Budget);
        foreach (var hold in resource.Holds)
        {
            occupancy.Add(Wrap(times[hold.Event] + hold.Offset), hold.Length + (hold.Activity is { } place ? Slack(Activities[place], times) : 0), 1);
        }

        return occupancy;
    }

    /// <summary>Whether every difference of times satisfies the activity.</summary>
    public bool IsFree(PeriodicActivity activity) => activity.Span >= Period - 1;
}

/// <summary>Activities around a cycle whose durations must add up to one given value, and not merely to some multiple of the period.</summary>
/// <param name="Forward">The places of those that count positively.</param>
/// <param name="Backward">The places of those that count negatively.</param>
/// <param name="Sum">The value.</param>
internal sealed record Circuit(ImmutableArray<int> Forward, ImmutableArray<int> Backward, int Sum);

/// <summary>Never more than so many holds at once.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Limit">The most at once.</param>
/// <param name="Holds">Each repeats every period.</param>
internal sealed record Resource(PointId Point, int Limit, ImmutableArray<Hold> Holds)
{
    /// <summary>The name of the rule that asks for it; null for a point's platforms. Its place need then be no point.</summary>
    public string? Rule { get; init; }

    /// <summary>If set, the most steps of the period that its holds may cover.</summary>
    public int? Budget { get; init; }
}

/// <summary>A use of a resource that is tied to an event.</summary>
/// <param name="Event">The event.</param>
/// <param name="Offset">How long after the event it begins.</param>
/// <param name="Length">How long it lasts at least.</param>
/// <param name="Activity">The place of an activity from that event whose slack lengthens it, if any.</param>
internal sealed record Hold(int Event, int Offset, int Length, int? Activity = null);
