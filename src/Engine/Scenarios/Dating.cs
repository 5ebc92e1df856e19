using Railtakt.Core.Dated;

namespace Railtakt.Engine.Scenarios;

/// <summary>Turns the periodic plan of a dated run into a dated one, once the steps that need a period have had it.</summary>
/// <param name="Request">The days.</param>
/// <param name="Dates">What the possessions' times count from until then.</param>
internal sealed record Dating(DayRequest Request, PlanDates Dates)
{
    /// <summary>Null unless the run is dated and its network is not.</summary>
    /// <exception cref="BadInputException">The network has no trains, or the run no date.</exception>
    public static Dating? For(Plan? network, DayRequest? request)
    {
        if (network is not { Dates: null } || request is null)
        {
            return null;
        }

        if (network.Activities is not null || network.Dispatch is not null)
        {
            const string Remedy = "Use a network with trains, or leave out the days and the possessions' from and until.";
            throw new BadInputException(request.Location, "a run on real days needs trains and infrastructure", Remedy);
        }

        request.RequireFewDays();
        return new(request, new ZonedDates(request.RequireSpan().First, request.TimeZone ?? network.TimeZone ?? ZonedDates.Utc));
    }

    /// <summary>The place of the first step that gets the dated plan.</summary>
    public static int FirstStep(ImmutableArray<ScenarioStep> steps)
    {
        var all = steps.Select(step => step.Step).ToList();
        var firstAdjusting = all.FindIndex(step => step.PossessionRole == PossessionRole.Adjusts);
        return firstAdjusting >= 0 ? firstAdjusting : Math.Max(Math.Min(all.FindLastIndex(step => step.NeedsPeriod) + 1, all.Count - 1), 0);
    }

    public Plan Apply(Plan periodic, ICollection<string> notes)
    {
        var dated = Repetition.OnDays(periodic, Request, notes);
        var shift = default(Instant) - Dates.At((dated.Dates ?? Dates).Date.ToDateTime(default));
        return dated with { Possessions = [.. periodic.Possessions.Select(Shifted)] };

        Possession Shifted(Possession possession) =>
            possession.During is { } windows
                ? possession with { During = [.. windows.Select(window => window.Shifted(shift))] }
                : possession;
    }
}
