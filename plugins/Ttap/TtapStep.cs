using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap;

/// <summary>The timetable adjustment problem of Van Aken, Bešinović and Goverde (2017), with the freight of Bešinović, Widarno and Goverde (2020).</summary>
[Extension("ttap", "Adjusts the timetable to the possessions by retiming, reordering, short-turning, rerouting and cancelling trains.")]
[Figures(
    "harm", "delay_s", "max_delay_s", "lost_train_km", "cancelled", "cancelled_by_closures", "short_turned", "turned_early", "rerouted",
    "retimed", "turnarounds", "unpaired_ends", "extra_train_sets", "trains", "passengers_delayed", "passenger_delay_min",
    "passengers_without_route", "bus_passengers", "passenger_harm_min", "stations_without_trains", "diverted", "added_stops",
    "skipped_stops", "train_sets", "planned_train_sets", "train_sets_shut_in", "empty_runs", "left_out_hit", "pricing_turns",
    "pairing_rounds", "model_events", "model_requirements", "model_points", "seconds_to_valid", "seconds_to_gap")]
internal sealed class TtapStep(TtapOptions options) : IWindingUpStep
{
    // Without rules of the user's own, cancelling trains always gives a timetable.
    private const string NoneFound =
        "No timetable that meets the operating_rules was found in time, nor a proof that there is none. Raise the time limit or max_delay, or leave out a rule.";

    private const string ByTrains =
        "The prices are those of trains. With objective: passengers, the network's demand gives the plan that costs passengers least.";

    public PossessionRole PossessionRole => PossessionRole.Adjusts;

    public void CheckInputs(Plan plan)
    {
        plan.RequireTimedTrains("ttap");
        if (!plan.Repeats.IsEmpty && plan.Trains.Any(train => train.Original is not null))
        {
            const string Message = "the network is a result in which some days stand for others, and cannot be adjusted again";
            throw new BadInputException(SourceLocation.ThisStep, Message,
                "Start from the original timetable, or from that result's gtfs.zip.");
        }
    }

    public StepResult Run(Plan plan, StepContext context)
    {
        // The conflicts of an ideal timetable have never been run, so there is no reason to keep them.
        var settings = plan.Timing == Timing.Ideal ? options with { ExistingConflicts = ExistingConflicts.Resolve } : options;
        using var clock = new SearchClock(context, options.Gap);
        var result = settings.ObjectiveIn(plan) == Aim.Passengers
            ? ForPassengers(WithoutLimitsOfDesign(plan), settings.InPassengerSeconds(), context, clock)
            : ForTrains(WithoutLimitsOfDesign(plan), settings, context, clock);
        return result.Plan is null ? result : result with { Figures = [.. result.Figures, .. clock.Figures()] };
    }

    private static StepResult ForTrains(Plan plan, TtapOptions options, StepContext context, SearchClock clock)
    {
        var pattern = plan.Dates is null ? plan : plan.Pattern;
        var loads = pattern is { Demand.IsEmpty: false } ? new Lazy<Loads>(() => new(pattern, options, context.Threads)) : null;
        var adjuster = new Adjuster(plan, options, context, options.LoadShare == default ? null : loads?.Value);
        var solution = adjuster.Solve(start: null, clock.Search);
        if (solution.Schedule is not { } schedule)
        {
            return Failure(adjuster, solution, context);
        }

        var result = Reporting.ResultOf(solution, schedule, loads?.Value, options, context);
        return loads is null || options.Objective is not null ? result : result with { Notes = [.. result.Notes, ByTrains] };
    }

    private static StepResult ForPassengers(Plan plan, TtapOptions options, StepContext context, SearchClock clock)
    {
        var search = new PassengerSearch(plan, options, context, clock.Search);
        Loads? loads = null;
        var isRouted = plan is { Dates: null, Demand.IsEmpty: false };
        var (best, adjuster, last) = search.Run(prepareReport: () => loads = isRouted ? new(plan, options, context.Threads) : null);
        if (best is not { Solution: { Schedule: { } schedule } solution })
        {
            return Failure(adjuster, last, context);
        }

        var chosen = best.Programme.Repertoire.Options;
        return HarmReport.With(Reporting.ResultOf(solution, schedule, loads, chosen, context), best, search, chosen);
    }

    private static StepResult Failure(Adjuster adjuster, Solution solution, StepContext context) => new(solution.Status, null)
    {
        Notes = solution.Status == Status.Infeasible ? [.. Clash.Explain(adjuster, solution.Layout, context)] : [NoneFound],
    };

    // Delays may exceed what a line plan allows.
    private static Plan WithoutLimitsOfDesign(Plan plan) => !plan.Trains.Any(train => train.Calls.Any(call => (call.MaxRun ?? call.MaxDwell) is not null))
        ? plan
        : plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MaxRun = null, MaxDwell = null })] });
}
