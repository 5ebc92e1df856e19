using Railtakt.Core.Checking;
using Railtakt.Core.Input;
using Railtakt.Core.Periodic;
using Railtakt.Fpesp.Stability;

namespace Railtakt.Fpesp;

[Extension("stability", "Analyses how delays spread: the shortest possible period, the critical circuit, recovery times and delay impact. It changes nothing.")]
internal sealed class StabilityStep(ImpactOptions options) : IStep
{
    public StepResult Run(Plan plan, StepContext context)
    {
        if (Design.ClosureInTheWay(plan.WithTimedTrains("stability")) is not null)
        {
            return new(Status.Infeasible, null) { Notes = ["Trains run over a closed section. Put ttap before stability, or leave the closure out."] };
        }

        var graph = new PrecedenceGraph(plan);
        var report = new StabilityReport(graph, new(graph, options));

        // An analysis is no reason to refuse a timetable that breaks the norms, so its conflicts stand as kept ones.
        var conflicts = Checker.Check(plan).Count(conflict => !conflict.IsKept);
        return new(Status.Optimal, conflicts > 0 && plan.Adjustment is null ? plan with { Adjustment = new(plan, Duration.Zero, ExistingConflicts.Keep) } : plan)
        {
            Figures = [.. report.Figures()],
            Tables = [.. report.Tables()],
            Charts = [.. report.Charts()],
            Notes = [.. report.Notes(), .. conflicts > 0 ? new[] { $"The timetable has {conflicts} conflicts. There, the planned time counts as the least, with no slack." } : []],
        };
    }
}
