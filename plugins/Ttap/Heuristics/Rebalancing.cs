using Railtakt.Events;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// Gives up the way back of a train that is given up, where that costs less than its vehicles' not coming back. No planner signs such a
/// timetable, so it goes on briefly when the time is up.
/// </summary>
internal sealed class Rebalancing(Incumbent incumbent, StepContext context)
{
    private const int MostWays = 3;
    private const int MostSolves = 16;
    private const double AllowanceSeconds = 0.1;

    private readonly Problem _problem = incumbent.Problem;
    private int _solves;

    public void Run()
    {
        // Beside a lack, a vehicle that is left over costs little, and it goes when the lack does.
        var least = Payments().Select(_problem.Prices.Of).DefaultIfEmpty().Max() / 2;
        var tried = new HashSet<Decision>();
        while (incumbent.Best is { } best && Payments().Except(tried).Where(IsLarge).ToList() is [var next, ..])
        {
            tried.Add(next);
            Spare(next, best);
        }

        bool IsLarge(Decision payment) => _problem.Prices.Of(payment) > least;
    }

    private List<Decision> Payments() => incumbent.Best is { } best ? _problem.Charges.PaidIn(best) : [];

    private void Spare(Decision payment, Schedule valid)
    {
        var owner = _problem.Network.Choices[payment.Index].Services[0];
        var ways = new WaysBack(_problem, valid, _problem.Network.Services[owner].Train);
        var onWays = new HashSet<int>();
        for (var tried = 0; tried < MostWays && _solves < MostSolves && ways.From(PlaceOf(payment), MayUse) is { } way; tried++)
        {
            _solves++;
            onWays.UnionWith(way.Select(span => span.Service));
            HashSet<int> free = [owner, .. onWays, .. ways.EndingAt([way[0].From, .. way.Select(span => span.To)])];
            var neighbourhood = new Neighbourhood(incumbent, valid, free) { Hint = Without(way, valid), Without = payment };
            if (neighbourhood.Solve(AllowanceSeconds, context with { Stop = default }).Improved)
            {
                return;
            }
        }

        // After a way that failed, new cuts are too likely to fail again.
        bool MayUse(WaysBack.Span span) => onWays.Count == 0 || (!span.Cuts && !onWays.Contains(span.Service));
    }

    private PointId PlaceOf(Decision payment) => new(_problem.Requirements[_problem.AtChoice[payment.Index][0]].Place);

    private static Schedule Without(List<WaysBack.Span> way, Schedule valid)
    {
        var schedule = valid.Clone();
        foreach (var lost in way.SelectMany(span => span.Lost))
        {
            schedule.Answers[lost.Index] = lost.Value;
        }

        return schedule;
    }
}
