namespace Railtakt.Core.Input;

/// <summary>Lets a step say which input it lacks. Each returns the plan if it has that input.</summary>
public static class StepInputs
{
    /// <summary>Requires trains, with times or without.</summary>
    /// <exception cref="BadInputException">The plan is a bare event network.</exception>
    public static Plan WithTrains(this Plan plan, string step) => plan.Activities is null
        ? plan
        : throw Lacks(step, "trains and infrastructure, and the network has only events and activities", "Use a network folder.");

    /// <summary>Requires trains with a timetable.</summary>
    /// <exception cref="BadInputException">The plan is a line plan or a bare event network.</exception>
    public static Plan WithTimedTrains(this Plan plan, string step) => plan.WithTrains(step).HasTimes
        ? plan
        : throw Lacks(step, "a timetable, and the network is a line plan without times", "Put pesp or spot before it.");

    /// <summary>Requires passengers.</summary>
    /// <exception cref="BadInputException">The plan has none.</exception>
    public static Plan WithDemand(this Plan plan, string step) => plan.Demand.Any(demand => demand.Passengers > 0)
        ? plan
        : throw Lacks(step, "passengers, and the network has none", "Add demand.csv, with the columns origin, destination and passengers.");

    private static BadInputException Lacks(string step, string what, string remedy) => new(new("steps"), $"{step} needs {what}", remedy);
}
