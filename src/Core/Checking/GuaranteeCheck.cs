namespace Railtakt.Core.Checking;

/// <summary>Proves a <see cref="Guarantee"/> without a solver: under a linear rule, the worst case for each margin takes its largest terms.</summary>
internal static class GuaranteeCheck
{
    private const string Rule = "guarantee";
    private const double ToleranceSeconds = 0.01;

    public static IEnumerable<Conflict> Find(Plan plan, Guarantee guarantee, IEnumerable<IOperatingRule> rules)
    {
        var margins = new Margins(plan);
        var delays = guarantee.Disturbances.SelectMany((disturbance, number) => disturbance.Delays.Select(delay => (delay.Key, number, delay.Value))).ToLookup(delay => delay.Key, delay => (delay.number, delay.Value));
        var extras = guarantee.Disturbances.Index().ToLookup(disturbance => disturbance.Item.End, disturbance => (disturbance.Index, (double)disturbance.Item.Extra.Seconds));
        var faults = new List<Conflict>();
        foreach (var margin in margins.All().Concat(AtPlatforms(plan, guarantee, faults)).Concat(RuleMargins.Of(plan, rules)))
        {
            var needed = Worst(delays[margins.Moment(margin.Earlier)].Concat(margin.IsRide ? extras[margin.Later] : []).Concat(delays[margins.Moment(margin.Later)].Select(delay => (delay.number, -delay.Value))));
            faults.AddRange(needed > margin.Spare.Seconds + ToleranceSeconds ? [margins.Broken(Rule, margin, $"and the recovery rule can need {needed:0.##}s")] : []);
        }

        var recovery = Worst(guarantee.Counted.SelectMany(at => delays[margins.Moment(at)]));
        if (recovery > guarantee.BetaSeconds + ToleranceSeconds || delays.Any(at => at.Any(delay => !(delay.Value >= 0))))
        {
            faults.Add(new(Rule, "the plan", default, [], $"the recovery rule makes a train early, or needs {recovery:0.##}s where the budget is {guarantee.BetaSeconds:0.##}s"));
        }

        return faults;

        double Worst(IEnumerable<(int Disturbance, double Seconds)> terms) => terms.GroupBy(term => term.Disturbance, term => term.Seconds).Select(same => same.Sum())
            .Where(seconds => seconds > 0).OrderDescending().Select((seconds, rank) => seconds * Math.Clamp(guarantee.Alpha - rank, 0, 1)).Sum();
    }

    // If each stay has one successor, and stays and gaps together fill no more periods than there are platforms, then keeping the gaps is enough.
    private static List<Margin> AtPlatforms(Plan plan, Guarantee guarantee, List<Conflict> faults)
    {
        var (open, margins, successions) = (new Availability(plan), new List<Margin>(), guarantee.Successions.ToLookup(succession => succession.First));
        foreach (var station in PlatformUse.All(plan).GroupBy(use => use.Point).Where(station => open.Platforms(station.Key) is not null))
        {
            var uses = station.ToDictionary(use => use.Begins);
            var links = station.SelectMany(use => successions[use.Begins].Take(1).Where(link => uses.ContainsKey(link.Next)).Select(link => (use, link.Next, link.Gap))).ToList();
            if (links.DistinctBy(link => link.Next).Count() < uses.Count
                || links.Exists(link => link.Gap < Duration.Zero || (uses[link.Next].From - link.use.From - link.use.Length - plan.Norms.PlatformClearance - link.Gap).Modulo(plan.Period) != Duration.Zero)
                || links.Sum(link => (long)(link.use.Length + plan.Norms.PlatformClearance + link.Gap).Seconds) > (long)plan.Period.Seconds * open.Platforms(station.Key))
            {
                faults.Add(new(Rule, station.Key.Value, default, [], "the stays are not shown to follow each other on the open platforms"));
            }

            margins.AddRange(links.Select(link => new Margin(link.use.Ends, link.Next, link.Gap, "the platform")));
        }

        return margins;
    }
}
