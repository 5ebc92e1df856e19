using Railtakt.Ttap.Building;
using Railtakt.Ttap.Results;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap;

/// <summary>The train timetable adjustment problem of Van Aken, Bešinović and Goverde (2017).</summary>
[Extension("ttap", "Adjusts the timetable to the possessions by retiming, reordering, short-turning and cancelling trains.")]
internal sealed class TtapStep(TtapOptions options) : IStep
{
    public StepResult Run(Plan plan, StepContext context)
    {
        var milestones = new Milestones(context.Report, options.Gap);
        context = context with { Report = milestones.Report };
        var stretches = ShortTurning.Cut(plan);
        var adjuster = new Adjuster(plan, stretches, options, context);
        var solution = options.PairTurnarounds == PairingTime.Before
            ? PairingProcedures.Before(adjuster, options.Turnarounds, context)
            : PairingProcedures.After(adjuster, options.Turnarounds, context);
        var result = Reporting.ResultOf(PairingProcedures.PairLeftovers(solution, adjuster, options.Turnarounds), options);
        return result with { Figures = [.. result.Figures, .. milestones.Figures()] };
    }
}
