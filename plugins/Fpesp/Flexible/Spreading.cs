using Railtakt.Core.Periodic.Building;
using Railtakt.Optimisation;
using Railtakt.Periodic;

namespace Railtakt.Fpesp.Flexible;

/// <summary>
/// One step down the slope of the delay impact itself. For a given order of the trains it is convex in the times, so such steps
/// lead to its minimum. Tracks and windows stay.
/// </summary>
internal sealed class Spreading
{
    private readonly TimetableNetwork _network;
    private readonly Layout _layout;
    private readonly Variable[] _shifts;

    /// <param name="network">The events and activities.</param>
    /// <param name="round">Where to start.</param>
    /// <param name="reach">How many steps an event may move.</param>
    /// <param name="travelLimit">In weighted seconds.</param>
    /// <param name="stop">Once it fires, the slope counts fewer events.</param>
    public Spreading(TimetableNetwork network, Round round, int reach, double travelLimit, CancellationToken stop)
    {
        (_network, _layout) = (network, round.Layout);
        var (problem, windows, step) = (network.Problem, round.Layout.Windows, network.Grid.Step.Seconds);
        _shifts = [.. Enumerable.Range(0, problem.Events).Select(_ => Model.NewInteger(-reach, reach))];
        foreach (var (activity, keepsWindows) in problem.Activities.Zip(FlexibleModel.KeepWindows(network)))
        {
            var slack = problem.Slack(activity, _layout.Times);
            Keep(activity.From, activity.To, (keepsWindows ? windows[activity.From] : 0) - slack, Math.Min(activity.Span - (keepsWindows ? windows[activity.To] : 0), problem.Period - 1) - slack);
        }

        var waits = round.Graph.Waits.Select(wait => wait with { From = network.EventOf(round.Graph.Events[wait.From]), To = network.EventOf(round.Graph.Events[wait.To]) }).ToList();
        foreach (var onOneTrack in waits.Where(wait => wait is { Kind: ActivityKind.Other, Rule: null }))
        {
            Keep(onOneTrack.From, onOneTrack.To, windows[onOneTrack.From] - (onOneTrack.Slack / step), 2 * reach);
        }

        // A link that the windows already use up only gets no tighter.
        foreach (var link in round.Graph.RuleLinks)
        {
            var (before, after) = (EventOf(link.Before), EventOf(link.After));
            Keep(before, after, Math.Min(windows[before] - (link.Spare / step), 0), 2 * reach);
        }

        Model.AddAtMost(LinearExpression.Sum(problem.Activities.Where(activity => activity.Weight != 0).Select(activity => Change(activity.From, activity.To) * activity.Weight)), travelLimit + 1e-6 - (60 * round.TravelMinutes));
        var loads = round.Impact.Loads(stop);
        var scale = 1000 / Math.Max(loads.DefaultIfEmpty().Max(), 1e-12);
        Model.Objective = LinearExpression.Sum(waits.Zip(loads, (wait, load) => Change(wait.From, wait.To) * -Math.Round(scale * load)));

        int EventOf(CallEvent? at) => at is { } own ? network.EventOf(own) : network.Clock.GetValueOrDefault();

        void Keep(int from, int to, int least, int most)
        {
            if (from != to && (least > -2 * reach || most < 2 * reach))
            {
                Model.AddRow(Change(from, to), least, most);
            }
        }
    }

    public Model Model { get; } = new();

    public Layout Read(SolveResult solution) => _layout with { Times = [.. _layout.Times.Zip(_shifts, (time, shift) => _network.Problem.Wrap(time + (int)Math.Round(solution[shift])))] };

    private LinearExpression Change(int from, int to) => (LinearExpression)_shifts[to] - _shifts[from];
}
