using Railtakt.Events;

namespace Railtakt.Ttap.Building;

/// <summary>What works with a start and an end ask of a single train. Whether they bind it may depend on its delay.</summary>
internal sealed class TimedWorks(NetworkDraft draft)
{
    public const string Closure = "closure";
    public const string SpeedRestriction = "speed restriction";

    /// <summary>It is not on the section while that is closed.</summary>
    public void AddClosures(Leg leg)
    {
        if (Clearances.WithTracks(1, leg, draft.Open) is { } clear)
        {
            draft.Requirements.Add(new Ordering(Closure, leg.Section.ToString(), [leg.Runs], clear));
        }
    }

    /// <summary>Returns the time that it loses whatever its delay, and requires the rest where it is bound.</summary>
    public Duration AddRestrictions(Leg leg, Duration leastRun)
    {
        var certain = Duration.Zero;
        List<(ImmutableArray<Order> Clear, Duration ExtraTime)> avoidable = [];
        foreach (var (work, extraTime) in draft.Open.On(leg.Section).Where(entry => entry.ExtraTime > Duration.Zero))
        {
            var clear = Clearances.Of(leg, [work]);
            certain += clear is [] ? extraTime : Duration.Zero;
            avoidable.AddRange(clear is [_, ..] ways ? [(ways, extraTime)] : []);
        }

        // Extra times add up, so each set of restrictions has a requirement: keep clear of one of them, or allow for all.
        for (var set = 1; set < 1 << avoidable.Count; set++)
        {
            var members = avoidable.Where((_, member) => (set & (1 << member)) != 0).ToList();
            var least = members.Aggregate(leastRun + certain, (sum, member) => sum + member.ExtraTime);
            var slowly = new Order([Precedence.Of(leg.Departure.Time + least, leg.Arrival.Time)]);
            ImmutableArray<Order> orders = [.. members.SelectMany(member => member.Clear), slowly];
            draft.Requirements.Add(new Ordering(SpeedRestriction, leg.Section.ToString(), [leg.Runs], orders));
        }

        return certain;
    }

    /// <summary>
    /// When a train that passes takes a platform, which is between two single tracks: null for never, and no decision for always.
    /// </summary>
    public ImmutableArray<Decision>? TakesLoop(Leg before, Leg after)
    {
        if (OnDoubleTrack(before) is not { } clearBefore || OnDoubleTrack(after) is not { } clearAfter)
        {
            return null;
        }

        ImmutableArray<Order> clear = [.. clearBefore, .. clearAfter];
        if (clear.IsEmpty)
        {
            return [];
        }

        var isClearAsPlanned = clear.Any(order => order.Precedences.All(precedence => precedence.Slack >= Duration.Zero));
        var takesLoop = draft.AddChoice([before.Arrival.Service], preferred: !isClearAsPlanned);
        draft.Requirements.Add(new Ordering("single track", before.Arrival.Call.Point.Value, [before.Runs, !takesLoop], clear));
        return [takesLoop];
    }

    private ImmutableArray<Order>? OnDoubleTrack(Leg leg) =>
        draft.Plan.Infrastructure[leg.Section].Tracks == 1 ? [] : Clearances.WithTracks(2, leg, draft.Open);
}
