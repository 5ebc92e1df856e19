using Railtakt.Core;
using Railtakt.Core.Checking;
using Railtakt.Core.Dated;

namespace Railtakt.Ttap.Days;

/// <summary>The trains of real days that must change while no works are in force: for a rule, a conflict or the planner.</summary>
internal sealed class Disturbances
{
    private const int MostDaysNamed = 7;

    private readonly Plan _plan;
    private readonly List<TimeWindow> _works;
    private readonly List<Train> _againstRules = [];

    public Disturbances(Plan plan, TtapOptions options, IEnumerable<IOperatingRule> rules)
    {
        _plan = plan;
        _works = [.. plan.Possessions.SelectMany(work => work.During ?? [TimeWindow.Always])];
        if (plan.Dates is null || _works.Count == 0)
        {
            return;
        }

        _againstRules = TrainsOf(rules.SelectMany(rule => EveryPeriod.Check(rule, plan)));
        var inConflict = options.ExistingConflicts == ExistingConflicts.Resolve ? TrainsOf(Checker.ToAdjust(plan, [])) : [];
        var overruled = options.Overrules.SelectMany(overrule => overrule.TrainsIn(plan)).Where(IsApart);
        Windows = [.. _againstRules.Concat(inConflict).Concat(overruled).Select(SpanOf).Distinct()];
    }

    public ImmutableArray<TimeWindow> Windows { get; } = [];

    public IEnumerable<string> Notes()
    {
        var days = _againstRules.Select(train => $"{_plan.Dates?.LocalTime(train.Calls[0].Departure):yyyy-MM-dd}").Distinct().ToList();
        if (days.Count > 0)
        {
            yield return $"As planned, trains break the operating rules also while no works are in force ({_againstRules.Count}, on "
                + $"{Cells.FirstOf(days, MostDaysNamed)}). Rules hold all through the days that are planned, so those change too. "
                + "A rule without KnowsDates holds in every period.";
        }
    }

    private static TimeWindow SpanOf(Train train) => new(train.Calls[0].Departure, train.Calls[^1].Arrival + new Duration(1));

    private bool IsApart(Train train) => !_works.Exists(window => window.Overlaps(train.Calls[0].Departure, train.Calls[^1].Arrival));

    private List<Train> TrainsOf(IEnumerable<Conflict> conflicts)
    {
        var named = conflicts.SelectMany(conflict => conflict.Trains).ToHashSet();
        return [.. _plan.Trains.Where(train => named.Contains(train.Id) && IsApart(train))];
    }
}
