using Railtakt.Core.Rules;
using Railtakt.Events;

namespace Railtakt.Core.Periodic.Building;

/// <summary>Reads one order of a rule, which speaks of delays, as windows between events whose times are free.</summary>
internal sealed class OrderWindows(NetworkDraft draft, Statement statement, TrainChains chains)
{
    // A finer time is mostly a bound that is one second short, and would make every step a second long.
    private const int FinestSeconds = 5;

    /// <summary>The times that a grid should state: the round ones, and those without which an order would have no room at all.</summary>
    public static IEnumerable<Duration> TimesFor(Statement statement)
    {
        var ofOrders =
            from ordering in statement.Requirements.OfType<Ordering>()
            from order in ordering.Orders
            from link in order.Precedences
            let least = statement.Network.LeastOf(link)
            where least.Seconds % FinestSeconds == 0 || order.Precedences.Any(back => LeaveLittle(link, back))
            select least;
        var ofStays = statement.Requirements.SelectMany(requirement => RuleHolds.StaysOf(requirement))
            .SelectMany(stay => new[] { stay.Start, stay.End })
            .Select(moment => moment.Planned - statement.Network.PlannedAt(moment.Event));
        var budgets = statement.Requirements.OfType<TimeBudget>().Select(budget => budget.AtMost);
        return ofOrders.Concat(ofStays.Concat(budgets).Where(time => time.Seconds % FinestSeconds == 0));

        static bool LeaveLittle(Precedence link, Precedence back) =>
            back.Before == link.After && back.After == link.Before && link.Slack + back.Slack < Duration.Minutes(1);
    }

    /// <summary>Each as narrow as the others make it, without those that follow from the rest. One that is empty cannot hold.</summary>
    public List<Window> Of(Order order)
    {
        var windows = order.Precedences.Where(link => chains.Runs(link.Before) && chains.Runs(link.After)).Select(WindowOf)
            .GroupBy(window => (window.From, window.To), (_, same) => same.Aggregate((one, other) => one.Within(other)))
            .ToList();
        var ofTwo = windows.FindAll(window => !IsOfOneTrain(window));
        var kept = new List<Window>();
        foreach (var window in ofTwo.Select(window => Narrowed(window, ofTwo)).OrderBy(window => window.Span))
        {
            if (!kept.Exists(other => chains.AreAlike(other, window) && window.Covers(chains.Implied(other, window.From, window.To))))
            {
                kept.Add(window);
            }
        }

        return [.. kept, .. windows.Where(IsOfOneTrain).SelectMany(AlongTrain)];
    }

    public bool IsOfOneTrain(Window window) => chains.TrainOf(window.From) == chains.TrainOf(window.To);

    // From the clock, or else from the event with the lower number.
    private Window WindowOf(Precedence link)
    {
        var (before, after) = (chains.EventOf(link.Before), chains.EventOf(link.After));
        var least = draft.Network.Grid.Up(statement.Network.LeastOf(link));
        var isForward = link.Before == EventId.Clock || (link.After != EventId.Clock && before <= after);
        return isForward ? new(before, after, least, Window.Far) : new(after, before, -Window.Far, -least);
    }

    private Window Narrowed(Window window, List<Window> all) => all.Where(other => chains.AreAlike(other, window))
        .Aggregate(window, (narrowed, other) => narrowed.Within(chains.Implied(other, window.From, window.To)));

    // One that cannot hold keeps its own bound, so that a conflict can be told.
    private Window[] AlongTrain(Window window)
    {
        var range = chains.Range(window.From, window.To);
        return window.Covers(range) ? []
            : window.Lower > range.Upper ? [window with { Upper = window.Lower }]
            : window.Upper < range.Lower ? [window with { Lower = window.Upper }]
            : [window.Within(range)];
    }
}
