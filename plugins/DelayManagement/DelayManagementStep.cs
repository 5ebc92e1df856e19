using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Loop;
using Railtakt.DelayManagement.Results;

namespace Railtakt.DelayManagement;

[Extension(Name, "Given a day's delays, decides which trains wait for which, and dispatches them through the station areas.")]
internal sealed class DelayManagementStep(DelayManagementOptions options) : IStep
{
    private const string Name = "delay-management";

    public void CheckInputs(Plan plan) => plan.WithTimedTrains(Name).WithDemand(Name).WithOpenWays(Name);

    public StepResult Run(Plan plan, StepContext context)
    {
        var network = new DayNetwork(plan, RollOut.Of(plan, options, options.RunOn, context.Seed));
        var framework = new Framework(network, options, context);
        framework.Run();
        if (framework.Best is not { Outcome: var best } chosen)
        {
            return new(Status.NoSolution, null);
        }

        var (day, passengers, loop) = (new DayReport(network, best.Day, best.Unhindered, options.PunctualWithin), new PassengerReport(framework, best, options), new LoopReport(framework, chosen));
        return new(framework.IsProven ? Status.Optimal : Status.Feasible, plan.KeepingConflicts() with { Disposition = framework.Realisation.Final(best) })
        {
            Objective = best.Delay / 60,
            Bound = Math.Min(framework.Bound, best.Delay) / 60,
            Figures = [.. passengers.Figures(), .. loop.Figures(), .. day.Figures()],
            Tables = [.. passengers.Tables(), loop.Table(withTimings: context.WorkLimit is null), .. day.Tables()],
            Charts = [.. loop.Charts(), .. day.Charts()],
            Notes = [.. loop.Notes(), .. passengers.Notes(), .. DayReport.Notes(plan, options, context)],
        };
    }
}
