namespace Railtakt.Core.Input;

/// <summary>Lets a step say which input it lacks. Each returns the plan if it has that input.</summary>
public static class StepInputs
{
    /// <summary>Requires anything that repeats: trains, or a bare event network.</summary>
    /// <exception cref="BadInputException">The plan is dated, or a DISPLIB problem.</exception>
    public static Plan RequirePeriod(this Plan plan, string step) => plan.RequireNoProblem(step).Dates is null
        ? plan
        : throw Lacks(step, "a timetable that repeats, and this one is for real days",
            "Use a periodic network. Put the step before ttap, or leave out the network's days and the possessions' from and until.");

    /// <summary>Requires trains, with times or without.</summary>
    /// <exception cref="BadInputException">The plan is a bare event network.</exception>
    public static Plan RequireTrains(this Plan plan, string step) => plan.RequireNoProblem(step).Activities is null
        ? plan
        : throw Lacks(step, "trains and infrastructure, and the network has only events and activities", "Use a network folder.");

    /// <summary>Requires trains with a timetable.</summary>
    /// <exception cref="BadInputException">The plan is a line plan or a bare event network.</exception>
    public static Plan RequireTimedTrains(this Plan plan, string step) => plan.RequireTrains(step).HasTimes
        ? plan
        : throw Lacks(step, "a timetable, and the network is a line plan without times", "Put pesp or spot before it.");

    /// <summary>Requires passengers.</summary>
    /// <exception cref="BadInputException">The plan has none.</exception>
    public static Plan RequireDemand(this Plan plan, string step) => plan.Demand.Any(demand => demand.Passengers > 0)
        ? plan
        : throw Lacks(step, "passengers, and the network has none", "Add demand.csv, with the columns origin, destination and passengers.");

    /// <summary>Requires that no train runs over a closed section.</summary>
    /// <exception cref="BadInputException">One does.</exception>
    public static Plan RequireOpenWays(this Plan plan, string step) => Periodic.Design.ClosureInTheWay(plan) is null
        ? plan
        : throw Lacks(step, "a timetable that can be run, and trains go over a closed section", "Put ttap before it, or leave the closure out.");

    private static Plan RequireNoProblem(this Plan plan, string step) => plan.Dispatch is null
        ? plan
        : throw Lacks(step, "a periodic network, and this is a DISPLIB problem", "Use the step dispatch.");

    private static BadInputException Lacks(string step, string what, string remedy) => new(SourceLocation.ThisStep, $"{step} needs {what}", remedy);
}
