using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Ttap.Building;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Results;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap;

/// <summary>The timetable adjustment problem of Van Aken, Bešinović and Goverde (2017), with the freight of Bešinović, Widarno and Goverde (2020).</summary>
[Extension("ttap", "Adjusts the timetable to the possessions by retiming, reordering, short-turning, rerouting and cancelling trains.")]
internal sealed class TtapStep(TtapOptions options) : IStep
{
    public PossessionRole PossessionRole => PossessionRole.Adjusts;

    public void CheckInputs(Plan plan) => plan.WithTimedTrains("ttap");

    public StepResult Run(Plan plan, StepContext context)
    {
        plan = WithoutLimitsOfDesign(plan);
        var milestones = new Milestones(context.Report, options.Gap);
        context = context with { Report = milestones.Report };
        var loads = plan.Demand.IsEmpty ? null : new Lazy<Loads>(() => new(plan, options.Passengers, context.Threads));
        var adjuster = new Adjuster(plan, ShortTurning.Cut(plan, options), options, context) { Loads = options.Passengers.LoadShare == default ? null : loads?.Value };
        var solution = options.ChoosesTurnarounds ? adjuster.Solve(Pairing.Inherited(plan, adjuster.Stretches), start: null, context)
            : options.PairTurnarounds == PairingTime.Before ? PairingProcedures.Before(adjuster, options.Turnarounds, context)
            : PairingProcedures.After(adjuster, options.Turnarounds, context);
        if (solution.Schedule is not { } schedule)
        {
            return new(solution.Status, null) { Notes = solution.Status == Status.Infeasible ? [Clash.Explain(adjuster, solution, context)] : [] };
        }

        var result = Reporting.ResultOf(solution, schedule, loads?.Value, options, context);
        return result with { Figures = [.. result.Figures, .. milestones.Figures()] };
    }

    // Delays may exceed what a line plan allows.
    private static Plan WithoutLimitsOfDesign(Plan plan) => !plan.Trains.Any(train => train.Calls.Any(call => (call.MaxRun ?? call.MaxDwell) is not null))
        ? plan
        : plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MaxRun = null, MaxDwell = null })] });
}
