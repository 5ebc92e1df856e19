using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Dispatch;
using Railtakt.DelayManagement.Results;
using Railtakt.DelayManagement.Stations;
using Railtakt.DelayManagement.Traffic;
using Railtakt.DelayManagement.Waiting;
using Railtakt.Dispatching;

namespace Railtakt.DelayManagement;

[Extension(Name, "Orders and routes the trains over block sections, after Dollevoet et al. (2012), or solves a DISPLIB problem.")]
[Figures(
    "trains", "source_delays", "train_punctuality_percent", "mean_train_delay_s", "trains_meeting_closures", "max_consecutive_delay_s",
    "mean_consecutive_delay_s", "blocks", "dispatched_trains", "connections", "operations", "resources", "first_objective")]
internal sealed class DispatchStep(DispatchOptions options) : IStep, IRuledStep
{
    private const string Name = "dispatch";

    public void CheckInputs(Plan plan)
    {
        options.RequireDatesIn(plan);
        if (plan.Dispatch is null && plan.RequireTimedTrains(Name).RequireOpenWays(Name).BlockRoutes.IsEmpty)
        {
            throw new BadInputException(SourceLocation.ThisStep, $"{Name} needs routes over block sections, and the network has none", "Add blocks.csv and block-routes.csv.");
        }
    }

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) =>
        Reservations.WhenLate(rule, plan.Pattern ?? plan, "follows", waitsForClock: true);

    public StepResult Run(Plan plan, StepContext context)
    {
        var budget = new Budget(context);
        return plan.Dispatch is { } problem ? Solve(plan, problem, budget) : Dispatch(plan.KeepingConflicts(), context, budget);
    }

    // The times that delays and connections alone give.
    private static int[] Unhindered(DayNetwork network)
    {
        var (times, feeders) = (new int[network.Count], network.Day.Connections.ToLookup(connection => network.NumberOf(connection.Departure)));
        var process = new ProcessTimes(network, Duration.Zero);
        foreach (var at in network.Order)
        {
            times[at] = feeders[at].Select(connection => times[network.NumberOf(connection.Arrival)] + connection.Least.Seconds).Append(process.Unheld(at, before => times[before])).Max();
        }

        return times;
    }

    private StepResult Solve(Plan plan, DispatchProblem problem, Budget budget)
    {
        var graph = new OperationGraph(problem) { MinimisesMaximum = options.Objective == Objective.MaxDelay };
        return Run(graph, budget.LeftBeforeReport(), train => $"train {train}", moments =>
        {
            var solved = problem with
            {
                Starts =
                [
                    .. Enumerable.Range(0, graph.Count).Where(operation => moments[operation] != Moment.None).OrderBy(operation => moments[operation])
                        .Select(operation => new OperationStart(Moment.Time(moments[operation]), graph.TrainOf[operation], operation - graph.First[graph.TrainOf[operation]])),
                ],
            };
            return new(default, plan with { Dispatch = solved })
            {
                Figures = [new("trains", graph.Trains, "trains"), new("operations", graph.Count, "operations"), new("resources", graph.Resources, "resources")],
                Charts = [BlockingTimes.Of(solved)],
                Notes = graph.MinimisesMaximum ? [$"The objective here is the largest delay. The problem's own, in solution.json, is {solved.Objective}."] : [],
            };
        });
    }

    private StepResult Dispatch(Plan plan, StepContext context, Budget budget)
    {
        var (planned, notes) = DayOf(plan, context.Seed);
        var network = new DayNetwork(plan, planned);
        var (times, model) = (Unhindered(network), new StationModel(network));
        var hindrance = new Hindrance(network, options, context.Rules, isDispatched: true);
        var hindered = hindrance.Times(times, planned.Connections);
        var graph = GraphAt(hindered);
        var priced = new Incumbent(graph, _ => { });
        var result = Run(graph, budget.LeftBeforeReport(), vehicle => string.Join(", ", model.RunsOf(graph, vehicle)), moments =>
        {
            var settled = hindrance.Settled(model, GraphAt, (graph, moments), planned.Connections, context);
            var day = settled?.Day ?? (model.Read(graph, moments) with { KeepsOpenLine = false });
            notes.AddRange(settled is null ? [Hindrance.Unsettled] : []);
            priced.Offer(settled?.Moments ?? moments);
            var report = new DayReport(network, day, times, options.PunctualWithin);
            return new(default, plan with { Disposition = day })
            {
                Figures = [.. report.Figures(), new("connections", day.Connections.Length, "connections kept")],
                Tables = [.. report.Tables()],
                Charts = [.. report.Charts()],
                Notes = [.. notes, .. report.Notes()],
            };
        });

        // Another order on the open line might have cost less, so a bound holds only where that delayed nobody beforehand.
        var bound = hindrance.Differ(times, hindered) ? null : result.Bound;
        var status = priced.Objective <= (bound ?? 0) + 1e-6 ? Status.Optimal : Status.Feasible;
        return result.Plan is null ? result : result with { Status = status, Objective = priced.Objective, Bound = bound };

        OperationGraph GraphAt(int[] releases) => model.Graph(
            releases,
            due: times,
            planned.Connections,
            at => options.DelayWeight?.For(new(plan, network.Runs[at], network.Positions[at])) ?? 1,
            minimisesMaximum: options.Objective == Objective.MaxDelay || options is { Objective: null, DelayWeight: null });
    }

    private (Disposition Day, List<string> Notes) DayOf(Plan plan, int seed)
    {
        if (options is { Delays: null, Draw: null, From: null } && plan.Disposition is { } inherited)
        {
            return (inherited, ["The horizon, delays and connections are those of the step before. Its tables on passengers describe the day before this dispatching."]);
        }

        var rollOut = new RollOut(plan, options, Duration.Zero, seed);
        return (rollOut.Day, rollOut.Notes);
    }

    private StepResult Run(OperationGraph graph, StepContext context, Func<int, string> nameOf, Func<long[], StepResult> read)
    {
        var dispatcher = new Dispatcher(graph, context).Run(options.Method, Effort.Full);
        var (best, stuck) = (dispatcher.Best, dispatcher.Best.Stuck < 0 ? "" : $" The search last found no way for {nameOf(dispatcher.Best.Stuck)}.");
        var result = best.Moments is { } moments
            ? read(moments) with { Objective = best.Objective, Bound = best.Progress.Bound }
            : new(default, null) { Notes = [(dispatcher.Status == Status.Infeasible ? "No order of the trains meets all latest starts and connections." : "No schedule was found in time. Raise the time limit.") + stuck] };
        return result with
        {
            Status = dispatcher.Status,
            Figures = [.. result.Figures, .. best.FirstObjective is { } first ? new Figure[] { new("first_objective", first) } : []],
            Notes = [.. result.Notes, .. options.Method == SearchMethod.Whole && dispatcher.IsTooLarge ? new[] { DayReport.TooLarge } : []],
        };
    }
}
