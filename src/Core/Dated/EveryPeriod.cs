namespace Railtakt.Core.Dated;

/// <summary>Lets a rule that was written for one period serve on real days; see <see cref="IOperatingRule.KnowsDates"/>.</summary>
internal static class EveryPeriod
{
    /// <summary>
    /// The same trains, as if they were those of one period. Against the clock, each then meets the rule in its own hour.
    /// </summary>
    public static Plan View(Plan dated) => dated with
    {
        Dates = null,
        Adjustment = dated.Adjustment is { } adjustment ? adjustment with { Planned = View(adjustment.Planned) } : null,
    };

    /// <summary>Where a plan breaks a rule. Trains that are whole periods apart are in no conflict with each other.</summary>
    public static IEnumerable<Conflict> Check(IOperatingRule rule, Plan plan)
    {
        if (plan.Dates is null || rule.KnowsDates)
        {
            return rule.Check(plan);
        }

        var starts = plan.Trains.ToDictionary(train => train.Id, train => train.Calls[0].Departure);
        var ofOneTrain = rule.Check(View(plan)).Where(conflict => conflict.Trains.Length == 1).Select(Dated);
        return [.. ofOneTrain, .. rule.Check(plan).Where(conflict => conflict.Trains.Length != 1)];

        // The rule gives the time within the period.
        Conflict Dated(Conflict conflict) => starts.TryGetValue(conflict.Trains[0], out var start) && conflict.Time < start
            ? conflict with { Time = TimeAt(plan.Trains.First(train => train.Id == conflict.Trains[0]), conflict, plan.Takt) }
            : conflict;
    }

    private static Instant TimeAt(Train train, Conflict conflict, Duration period)
    {
        var places = Enumerable.Range(0, train.Calls.Length).Where(position => train.Calls[position].Point.Value == conflict.Place
            || (position < train.Calls.Length - 1 && train.SectionAfter(position).ToString() == conflict.Place));
        var earliest = train.Calls[places.FirstOrDefault()].Departure - new Duration(period.Seconds / 2);
        return earliest + (conflict.Time - earliest).Modulo(period);
    }
}
