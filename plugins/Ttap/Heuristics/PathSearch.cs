using Railtakt.Events;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Search;

namespace Railtakt.Ttap.Heuristics;

/// <summary>
/// The cheapest path for one route of a freight train between the other trains, by dynamic programming over its delay at each
/// event and whether it stops there. Others may be in its way at a price, so the path is a proposal that still needs repairing.
/// </summary>
internal sealed class PathSearch
{
    private const int MostSteps = 400;

    private readonly Problem _problem;
    private readonly List<Leg> _legs;
    private readonly Obstacles _obstacles;
    private readonly int _step;
    private readonly int _steps;

    /// <summary>The schedule must have the route chosen, without stops.</summary>
    public PathSearch(Problem problem, Schedule schedule, List<Leg> legs, double pushPrice)
    {
        var most = legs[0].Departure.MaxDelay.Seconds;
        (_problem, _legs, _step) = (problem, legs, problem.Unit * (1 + (most / problem.Unit / MostSteps)));
        _steps = 1 + (most / _step);
        _obstacles = new(problem, schedule, legs[0].Departure.Service, _step, _steps, pushPrice);
    }

    /// <summary>Puts the path on the board; false if there is none.</summary>
    public bool Lay(Board board)
    {
        var stages = new List<(EventId Departure, Label[] Leaving, Label[] Arriving)>();
        foreach (var (place, leg) in _legs.Index())
        {
            var runs = Activities(leg.Arrival.Id, NetworkBuilder.Running);
            if (runs is not [var (_, run, _), ..])
            {
                return false;
            }

            var leaving = place == 0 ? Start(run.Before) : Stand(_legs[place - 1], run.Before, stages[^1].Arriving);
            stages.Add((run.Before, leaving, Run(leg, place == 0 ? null : _legs[place - 1].StopsAfter, runs, leaving)));
        }

        var (state, last) = stages[^1].Arriving.Index().MinBy(label => label.Item.Cost);
        for (var place = _legs.Count - 1; place >= 0 && double.IsFinite(last.Cost); place--)
        {
            if (_legs[place].StopsAfter is { } stops)
            {
                board.Decide(state >= _steps ? stops : !stops);
            }

            board.SetDelay(_legs[place].Arrival.Id.Number, state % _steps * _step);
            state = stages[place].Arriving[state].From;
            board.SetDelay(stages[place].Departure.Number, state % _steps * _step);
            state = stages[place].Leaving[state].From;
        }

        return double.IsFinite(last.Cost);
    }

    // A state is a delay in steps, plus the number of steps if the train makes an optional stop there.
    private Label[] NewLabels() => [.. Enumerable.Repeat(new Label(double.PositiveInfinity, 0), 2 * _steps)];

    private List<(ImmutableArray<Decision> When, Precedence Onward, Precedence? Back)> Activities(EventId reaching, string rule) =>
    [
        .. from index in _problem.AtEvent[reaching.Number]
           where _problem.Requirements[index].Rule == rule
           let activity = (Ordering)_problem.Requirements[index]
           let precedences = activity.Orders[0].Precedences
           where precedences[0].After == reaching && precedences[0].Before.Number < reaching.Number
           select (activity.When, precedences[0], precedences.Length > 1 ? precedences[1] : default(Precedence?)),
    ];

    private Label[] Start(EventId departure)
    {
        var labels = NewLabels();
        for (var delay = 0; delay < _steps; delay++)
        {
            labels[delay] = new(_problem.Prices.PerSecond[departure.Number] * delay * _step, 0);
        }

        return labels;
    }

    private Label[] Run(Leg leg, Decision? stopsBefore, List<(ImmutableArray<Decision> When, Precedence Onward, Precedence? Back)> runs, Label[] leaving)
    {
        var (labels, inTheWay) = (NewLabels(), _obstacles.OnSection(runs[0].Onward.Before, leg.Arrival.Id));
        foreach (var (when, onward, back) in runs)
        {
            var (from, to) = (stopsBefore is { } before && when.Contains(before) ? _steps : 0, leg.StopsAfter is { } after && when.Contains(after) ? _steps : 0);
            var least = (int)Math.Ceiling(-onward.Slack.Seconds / (double)_step);
            var most = Math.Max(least, (int)Math.Floor((back?.Slack.Seconds ?? (_steps * _step)) / (double)_step));
            var stopPrice = to > 0 ? _problem.Prices.Of(leg.StopsAfter.GetValueOrDefault()) : 0;
            for (var entry = 0; entry < _steps; entry++)
            {
                for (var exit = Math.Max(entry + least, 0); exit <= entry + most && exit < _steps; exit++)
                {
                    var cost = leaving[from + entry].Cost + stopPrice + (_problem.Prices.PerSecond[leg.Arrival.Id.Number] * exit * _step);
                    if (cost < labels[to + exit].Cost && (cost += Obstacles.Price(inTheWay, entry, exit)) < labels[to + exit].Cost)
                    {
                        labels[to + exit] = new(cost, from + entry);
                    }
                }
            }
        }

        return labels;
    }

    private Label[] Stand(Leg arriving, EventId departure, Label[] arrivals)
    {
        Label[] labels = [.. arrivals.Select((label, state) => label with { From = state })];
        if (arriving.StopsAfter is null && !arriving.Arrival.Call.Stops)
        {
            return labels;
        }

        var offset = arriving.StopsAfter is null ? 0 : _steps;
        var least = (int)Math.Ceiling(Activities(departure, NetworkBuilder.Dwell).Select(dwell => -dwell.Onward.Slack.Seconds).DefaultIfEmpty().Max() / (double)_step);
        var dwell = arriving.Arrival.Call.Dwell.Seconds / _step;
        var (crowding, best) = (_obstacles.AtStation(arriving.Arrival, _steps + dwell), new Label(double.PositiveInfinity, 0));
        for (var leaves = 0; leaves < _steps; leaves++)
        {
            if (leaves - least is >= 0 and var comes && arrivals[offset + comes].Cost - crowding[comes] < best.Cost)
            {
                best = new(arrivals[offset + comes].Cost - crowding[comes], offset + comes);
            }

            labels[offset + leaves] = best with { Cost = best.Cost + crowding[leaves + dwell] };
        }

        return labels;
    }

    private readonly record struct Label(double Cost, int From);
}
