namespace Railtakt.Core.Checking;

/// <summary>No window is wider than any margin after its event, and trains on one track follow each other.</summary>
internal static class TrackPlanCheck
{
    private const string Rule = "window";

    public static IEnumerable<Conflict> Find(Plan plan, TrackPlan tracks)
    {
        var (margins, open, uses) = (new Margins(plan), new Availability(plan), PlatformUse.All(plan).ToList());
        var passes =
            from train in plan.Trains
            from position in Enumerable.Range(1, train.Calls.Length - 2)
            let at = new CallEvent(train.Id, position, IsArrival: true)
            where tracks.Tracks.ContainsKey((train.Id, position)) && !uses.Exists(use => use.Begins == at)
            select new PlatformUse(train.Calls[position].Point, train.Id, train.Calls[position].Arrival, Duration.Zero) { Begins = at, Ends = at };
        var onTracks =
            from track in uses.Concat(passes).GroupBy(use => (use.Point, Track: TrackOf(use.Begins)))
            where track.Key.Track is not null
            from one in track
            from other in track
            let between = one == other ? plan.Period : (other.From - one.From).Modulo(plan.Period)
            select new Margin(one.Ends, other.Begins, between - one.Length - plan.Norms.PlatformClearance, $"track {track.Key.Track}");
        foreach (var margin in margins.All().Concat(margins.OfLimits()).Concat(onTracks))
        {
            if (tracks.Windows.GetValueOrDefault(margins.Moment(margin.Earlier)) is var window && window > margin.Spare)
            {
                yield return margins.Broken(Rule, margin, $"and the window before it is {window}");
            }
        }

        foreach (var use in uses.Where(use => open.Platforms(use.Point) is not null && (TrackOf(use.Begins) is null || TrackOf(use.Begins) != TrackOf(use.Ends))))
        {
            yield return new(Rule, use.Point.Value, use.From.Within(plan.Period), [use.Train], $"{use.Train} has no one track");
        }

        string? TrackOf(CallEvent at) => tracks.Tracks.GetValueOrDefault((at.Train, at.Position));
    }
}
