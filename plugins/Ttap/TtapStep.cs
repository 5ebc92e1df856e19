using System.Text.Json;
using Railtakt.Core.Editing;
using Railtakt.Core.Input;
using Railtakt.Core.Solving;
using Railtakt.Ttap.Days;
using Railtakt.Ttap.Passengers;
using Railtakt.Ttap.Pins;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap;

/// <summary>The timetable adjustment problem of Van Aken, Bešinović and Goverde (2017), with the freight of Bešinović, Widarno and Goverde (2020).</summary>
[Extension("ttap", "Adjusts the timetable to the possessions by retiming, reordering, short-turning, rerouting and cancelling trains, "
    + "after Van Aken et al. (2017) and Bešinović et al. (2020).")]
[Figures(
    "harm", "delay_s", "max_delay_s", "lost_train_km", "cancelled", "cancelled_by_closures", "short_turned", "turned_early", "rerouted",
    "retimed", "turnarounds", "unpaired_ends", "extra_train_sets", "trains", "passengers_delayed", "passenger_delay_min",
    "passengers_without_route", "bus_passengers", "passenger_harm_min", "stations_without_trains", "diverted", "added_stops",
    "skipped_stops", "train_sets", "planned_train_sets", "train_sets_shut_in", "empty_runs", "left_out_hit", "pricing_turns",
    "pairing_rounds", "model_events", "model_requirements", "model_points", "seconds_to_valid", "seconds_to_gap")]
internal sealed class TtapStep(TtapOptions options) : IWindingUpStep, IDelayingStep
{
    // Without rules of the user's own, cancelling trains always gives a timetable.
    private const string NoneFound =
        "No timetable that meets the operating_rules was found in time, nor a proof that there is none. Raise the time limit or max_delay, or leave out a rule.";

    private const string ByTrains =
        "The prices are those of trains. With objective: passengers, the network's demand gives the plan that costs passengers least.";

    private const string NoTimeToDivert =
        "The time ran out before any diversion was tried. With a longer time_limit, they may give a much better plan.";

    private const double WideGap = 0.25;

    private const string NoDiversions = "Passenger trains are diverted only with objective: passengers.";

    public PossessionRole PossessionRole => PossessionRole.Adjusts;

    public Duration MaxDelay => options.MaxDelay;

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
        var last = LastPlan.For(plan, settings, context);
        var disturbances = new Disturbances(plan, settings, context.Rules);
        var isHurried = last is not null && context.Memory is { IsHurried: true };
        settings = settings with { IsHurried = isHurried, Disturbed = disturbances.Windows };
        using var clock = new SearchClock(context, options.Gap) { IsHurried = isHurried };
        var result = settings.ObjectiveIn(plan) == Aim.Passengers
            ? ForPassengers(plan, settings.InPassengerSeconds(), context, clock, last)
            : ForTrains(plan, settings, context, clock, last);
        return result.Plan is null ? result : result with
        {
            Figures = [.. result.Figures, .. clock.Figures()],
            Notes = [.. Advice(plan, result, isHurried), .. disturbances.Notes(), .. result.Notes],
        };
    }

    private IEnumerable<string> Advice(Plan plan, StepResult result, bool isHurried)
    {
        if (plan.Dates is not null && options.Objective is null && options.NamedWeight() is { } weight)
        {
            var key = JsonNamingPolicy.SnakeCaseLower.ConvertName(weight);
            yield return $"As {key} is set, the objective is trains, and not the passengers' minutes that are usual on real days.";
        }

        var cancels = result.Figures.Any(figure => figure is { Key: "cancelled", Value: > 0 });
        if (cancels && !isHurried && result.Status == Status.Feasible && result.Bound < (1 - WideGap) * result.Objective)
        {
            yield return "The search ended far from its bound, so some cancellations may be needless. A longer time_limit may save them.";
        }
    }

    private static StepResult ForTrains(Plan given, TtapOptions options, StepContext context, SearchClock clock, LastPlan? last)
    {
        var plan = WithoutLimitsOfDesign(given);
        var pattern = plan.Dates is null ? plan : plan.Pattern;
        var loads = pattern is { Demand.IsEmpty: false } ? new Lazy<Loads>(() => new(pattern, options, context.Threads)) : null;
        var adjuster = new Adjuster(plan, options, context, options.LoadShare == default ? null : loads?.Value);
        adjuster.Include(last?.Solution.Layout.Trains.Select(train => train.Id) ?? []);
        var solution = adjuster.Solve(last is null ? null : last.Solution with { IsForeign = true }, clock.Search);
        if (solution.Schedule is not { } schedule)
        {
            return Failure(adjuster, solution, context, options);
        }

        context.Memory?.Kept = new LastPlan(given, options.MaxDelay, solution);
        var result = Reporting.ResultOf(solution, schedule, loads?.Value, options, context);
        return loads is null || options.Objective is not null ? result : result with { Notes = [.. result.Notes, ByTrains] };
    }

    private static StepResult ForPassengers(Plan given, TtapOptions options, StepContext context, SearchClock clock, LastPlan? last)
    {
        var plan = last?.Measured?.Outcome.Programme.Planned ?? WithoutLimitsOfDesign(given);
        var countsAlike = last?.Measured?.Outcome.Programme.Repertoire.Options.Disturbed.SequenceEqual(options.Disturbed) == true;
        var search = new PassengerSearch(plan, options, context, clock.Search, countsAlike ? last?.Measured?.Meter : null);
        Loads? loads = null;
        var isRouted = plan is { Dates: null, Demand.IsEmpty: false };
        var (best, adjuster, failed) = search.Run(prepareReport: () => loads = isRouted ? new(plan, options, context.Threads) : null, last);
        if (best is not { Solution: { Schedule: { } schedule } solution })
        {
            return Failure(adjuster, failed, context, options);
        }

        context.Memory?.Kept = new LastPlan(given, options.MaxDelay, solution)
        {
            Measured = (best, search.Meter),
            Searched = options.IsHurried ? last?.Searched : best.Programme,
        };
        var chosen = best.Programme.Repertoire.Options;
        var result = HarmReport.With(Reporting.ResultOf(solution, schedule, loads, chosen, context), best, search, chosen);
        if (search.HasSkippedDiversions(best.Programme))
        {
            result = result with { Status = Status.Feasible, Notes = [NoTimeToDivert, .. result.Notes] };
        }

        // It has weighed no other diversions or stops, so its bound would say too much.
        return options.IsHurried ? result with { Status = Status.Feasible, Bound = null } : result;
    }

    private static StepResult Failure(Adjuster adjuster, Solution solution, StepContext context, TtapOptions options)
    {
        var diverted = options.Overrules.Where(overrule => overrule.Decision == Ruling.Divert && !options.IsInPassengerSeconds);
        string[] hints = diverted.Any(overrule => overrule.TrainsIn(adjuster.Plan).Exists(train => !train.IsFreight)) ? [NoDiversions] : [];
        return new(solution.Status, null)
        {
            Notes = solution.Status == Status.Infeasible ? [.. hints, .. Clash.Explain(adjuster, solution.Layout, context)] : [NoneFound],
        };
    }

    // Delays may exceed what a line plan allows.
    private static Plan WithoutLimitsOfDesign(Plan plan) => !plan.Trains.Any(train => train.Calls.Any(call => (call.MaxRun ?? call.MaxDwell) is not null))
        ? plan
        : plan.ChangeTrains(train => train with { Calls = [.. train.Calls.Select(call => call with { MaxRun = null, MaxDwell = null })] });
}
