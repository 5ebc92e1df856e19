using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Core.Rules;
using Railtakt.Core.Solving;
using Railtakt.DelayManagement.Day;
using Railtakt.DelayManagement.Loop;
using Railtakt.DelayManagement.Results;

namespace Railtakt.DelayManagement;

[Extension(
    Name,
    "Given a day's delays, decides which trains wait for which, and dispatches them through the station areas. "
    + "After Dollevoet et al. (2012).")]
[Figures(
    "passenger_delay_min", "passengers", "passenger_punctuality_percent", "stranded", "held", "dropped", "saving_percent",
    "rule_saving_percent", "never_wait_min", "always_wait_min", "waiting_rule_min", "macroscopic_min", "iterations", "longest_iteration_s",
    "trains", "source_delays", "train_punctuality_percent", "mean_train_delay_s", "trains_meeting_closures", "max_consecutive_delay_s",
    "mean_consecutive_delay_s", "blocks", "dispatched_trains", "groups", "stations")]
internal sealed class DelayManagementStep(DelayManagementOptions options) : IStep, IRuledStep
{
    private const string Name = "delay-management";

    public void CheckInputs(Plan plan) => options.RequireDatesIn(plan.RequireTimedTrains(Name).RequireDemand(Name).RequireOpenWays(Name));

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) =>
        Reservations.WhenLate(rule, plan.Pattern ?? plan, "follows", waitsForClock: true);

    public StepResult Run(Plan plan, StepContext context)
    {
        var (budget, kept) = (new Budget(context), plan.KeepingConflicts());
        var rollOut = new RollOut(kept, options, options.RunOn, context.Seed);
        var network = new DayNetwork(kept, rollOut.Day);
        var realisation = new Realisation(network, options, context.Stop, context.Rules);
        var framework = new Framework(realisation, options, budget.LeftBeforeReport());
        framework.Run();

        var best = framework.Best.Outcome;
        var day = new DayReport(network, best.Day, best.Unhindered, options.PunctualWithin);
        var (passengers, loop) = (new PassengerReport(realisation, best, options.PunctualWithin), new LoopReport(framework));
        return new(framework.IsProven ? Status.Optimal : Status.Feasible, kept with { Disposition = realisation.Keeping(best, passengers.UsedConnections) })
        {
            Objective = framework.Progress.Best,
            Bound = framework.Progress.Bound,
            Figures = [.. passengers.Figures(), .. loop.Figures(), .. day.Figures()],
            Tables = [.. passengers.Tables(), loop.Table(withTimings: context.WorkLimit is null), .. day.Tables()],
            Charts = [.. loop.Charts(), .. day.Charts()],
            Notes = [.. loop.Notes(), .. passengers.Notes(), .. rollOut.Notes, .. day.Notes()],
        };
    }
}
