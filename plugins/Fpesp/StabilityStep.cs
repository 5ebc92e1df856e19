using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Core.Rules;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Fpesp;

[Extension(
    "stability",
    "Analyses how delays spread: the shortest possible period, the critical circuit, recovery times and delay impact. It changes nothing. "
    + "After Goverde (2007) and Wüst et al. (2019).")]
[Figures("trains", "events", "cycle_time_min", "stability_margin_min", "delay_impact", "max_delay_impact")]
internal sealed class StabilityStep(ImpactOptions options) : IStep, IRuledStep
{
    public bool NeedsPeriod => true;

    public void CheckInputs(Plan plan) => plan.RequireTimedTrains("stability").RequireOpenWays("stability");

    public IEnumerable<string> ReservationsOn(IOperatingRule rule, Plan plan) => Reservations.WhenLate(rule, plan, "counts");

    public StepResult Run(Plan plan, StepContext context)
    {
        var (graph, kept) = (new PrecedenceGraph(plan, context.Rules), plan.KeepingConflicts());
        var impact = new DelayImpact(graph, options, context.Stop);
        var report = new StabilityReport(graph, impact);
        return new(impact.IsComplete ? Status.Optimal : Status.Feasible, kept)
        {
            Figures = [.. report.Figures()],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. report.Notes(), .. ReferenceEquals(kept, plan) ? [] : new[] { "The timetable has conflicts. There, the planned time counts as the least, with no slack." }],
        };
    }
}
