using Railtakt.Core.Dated;
using Railtakt.Core.Editing;

namespace Railtakt.Tests.Support;

/// <summary>Puts <see cref="Tiny"/> timetables on a real day, Saturday 7 March 2026. Minutes count from its midnight.</summary>
internal static class TinyDays
{
    public static Plan OnADay(this Plan plan) => plan with { Dates = new ZonedDates(new(2026, 3, 7), "Europe/Berlin") };

    /// <summary>Each train so many times, called NAME1, NAME2 and so on.</summary>
    public static Plan Every(this Plan plan, int minutes, int times) => plan with
    {
        Trains =
        [
            .. from run in Enumerable.Range(0, times)
               from train in plan.Trains
               select train.Shifted(Duration.Minutes(minutes * run)) with { Id = $"{train.Id}{run + 1}", Line = train.Id.Value },
        ],
    };

    /// <summary>Limits the last possession to a time.</summary>
    public static Plan During(this Plan plan, int from, int until) => plan with
    {
        Possessions = plan.Possessions.SetItem(plan.Possessions.Length - 1, plan.Possessions[^1] with { During = [Window(from, until)] }),
    };

    public static TimeWindow Window(int from, int until) => new(new(from * 60), new(until * 60));

    /// <summary>The trains of a result that are not as planned.</summary>
    public static string[] Changed(this StepResult result) =>
        [.. result.Trains().Except(result.Timetable().Adjustment?.Planned.Text() ?? [])];
}
