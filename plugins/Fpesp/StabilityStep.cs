using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Fpesp;

[Extension("stability", "Analyses how delays spread: the shortest possible period, the critical circuit, recovery times and delay impact. It changes nothing.")]
internal sealed class StabilityStep(ImpactOptions options) : IStep
{
    public void CheckInputs(Plan plan) => plan.WithTimedTrains("stability").WithOpenWays("stability");

    public StepResult Run(Plan plan, StepContext context)
    {
        var graph = new PrecedenceGraph(plan);
        var report = new StabilityReport(graph, new(graph, options));
        var conflicts = Checker.Check(plan).Count(conflict => !conflict.IsKept);
        return new(Status.Optimal, plan.KeepingConflicts())
        {
            Figures = [.. report.Figures()],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. report.Notes(), .. conflicts > 0 ? new[] { $"The timetable has {conflicts} conflicts. There, the planned time counts as the least, with no slack." } : []],
        };
    }
}
