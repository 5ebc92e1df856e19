namespace Railtakt.Formats;

/// <summary>Lets a format say which plans it has no room for. Each returns the plan if it has.</summary>
internal static class Writable
{
    public static Plan AsTimetable(this Plan plan) => plan.WithoutDispatch().WithoutLinePlan().Activities is null
        ? plan
        : throw Refusal("trains, and this network has only events and activities", "Convert it to lintim or network.");

    public static Plan AsPeriodic(this Plan plan) => plan.WithoutDispatch().Dates is null ? plan : throw Refusal(
        "a timetable that repeats, and this one has real days",
        "Convert it to gtfs, railml, workbook or network. For one period, convert a feed or railML file without days and timed works.");

    public static Plan WithoutLinePlan(this Plan plan) => plan.Timing != Timing.Draft
        ? plan
        : throw Refusal("a timetable, and this is a line plan without times", "Run pesp or spot on it and convert the result, or convert it to lintim.");

    private static Plan WithoutDispatch(this Plan plan) =>
        plan.Dispatch is null ? plan : throw Refusal("a periodic network, and this is a DISPLIB problem", "Convert it to network.");

    private static BadInputException Refusal(string what, string remedy) => new(new("--to"), $"the format needs {what}", remedy);
}
