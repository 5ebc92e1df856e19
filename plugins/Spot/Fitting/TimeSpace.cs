using Railtakt.Core.Periodic;
using Railtakt.Core.Periodic.Building;
using Railtakt.Periodic;

namespace Railtakt.Spot.Fitting;

/// <summary>
/// The ideal timetable, cut into legs from stop to stop. Running times are fixed, so a path through the time-space graph of
/// section 4.4.2 is a deviation from the ideal for each leg, which never falls along a train.
/// </summary>
internal sealed class TimeSpace
{
    public TimeSpace(Plan ideal, DesignBrief brief)
    {
        // The profit structure bounds the stretch, not the step's dwell_slack.
        Network = new(ideal, brief with { KeepsRuns = true, Options = brief.Options with { DwellSlack = ideal.Period } });
        Problem = Network.Problem with { Resources = Network.Problem.Resources.RemoveAll(IsByClock) };
        (Ideal, LegOf, FirstLegs) = (Network.TimesIn(ideal), new int[Problem.Events], new int[ideal.Trains.Length + 1]);
        var legs = new List<Leg>();
        foreach (var (place, train) in ideal.Trains.Index())
        {
            var first = Network.EventOf(new(train.Id, 0, IsArrival: false));
            legs.Add(new(place, train.Calls[0].Point, 0));
            for (var at = first; at < first + (2 * train.Calls.Length) - 2; at++)
            {
                if (at > first && Problem.Activities[Network.ActivityAfter(at - 1)] is { Kind: ActivityKind.Dwell } dwell && Network.CallOf(at).Stops)
                {
                    legs.Add(new(place, Network.CallOf(at).Point, Math.Max(dwell.Span - Problem.Slack(dwell, Ideal), 0)));
                }

                LegOf[at] = legs.Count - 1;
            }

            FirstLegs[place + 1] = legs.Count;
        }

        Legs = [.. legs];
        if (Network.Clock is { } clock)
        {
            LegOf[clock] = legs.Count;
        }

        Separations = [.. Problem.Activities.Where(activity => activity.Kind is not (ActivityKind.Run or ActivityKind.Dwell) && !Problem.IsFree(activity)).Select(BetweenLegs).Distinct()];
    }

    public TimetableNetwork Network { get; }

    /// <summary>Without the resources that a rule holds by the clock. Those are left to the polish.</summary>
    public PeriodicProblem Problem { get; }

    public ImmutableArray<Train> Trains => Network.Plan.Trains;

    /// <summary>By event.</summary>
    public int[] Ideal { get; }

    /// <summary>By event. The clock is a last leg that belongs to no train.</summary>
    public int[] LegOf { get; }

    public Leg[] Legs { get; }

    /// <summary>By train, and one more.</summary>
    public int[] FirstLegs { get; }

    /// <summary>The safety activities and wishes.</summary>
    public Separation[] Separations { get; }

    public int[] Times(int[] deviations) => [.. Ideal.Select((time, at) => Problem.Wrap(time + deviations[LegOf[at]]))];

    private bool IsByClock(Resource resource) => resource.Holds.Any(hold =>
        hold.Event == Network.Clock || (hold.Activity is { } place && Network.Problem.Activities[place].To == Network.Clock));

    private Separation BetweenLegs(PeriodicActivity activity) =>
        new(LegOf[activity.From], LegOf[activity.To], Problem.Wrap(activity.Upper + 1 - Ideal[activity.To] + Ideal[activity.From]), Math.Min(Problem.Period - 1 - activity.Span, Problem.Period));
}

/// <summary>A train's run from one stop to its next, with the most steps by which that first stop may be stretched.</summary>
internal readonly record struct Leg(int Train, PointId From, int MostStretch);

/// <summary>The second leg's deviation less the first's must not be among so many values from the first forbidden, around the period.</summary>
internal readonly record struct Separation(int First, int Second, int Forbidden, int Count);
