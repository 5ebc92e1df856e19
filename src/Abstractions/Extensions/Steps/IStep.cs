namespace Railtakt;

/// <summary>One entry of a scenario's <c>steps</c>: it takes a plan and returns one.</summary>
public interface IStep : IExtension
{
    /// <summary>The backend to use where the scenario names none, or one that cannot take this step's models.</summary>
    string? UsualSolver => null;

    /// <summary>Whether its models have variables that are not whole numbers, which not every backend takes.</summary>
    bool NeedsContinuousVariables => false;

    /// <summary>Whether it works only on a timetable that repeats. The host then refuses to give it a dated plan.</summary>
    bool NeedsPeriod => false;

    /// <summary>What it does about possessions, which decides whether it is shown them.</summary>
    PossessionRole PossessionRole => PossessionRole.ObeysOnceInForce;

    /// <summary>
    /// Says which input the plan lacks. The host asks before <see cref="Run"/>. It also asks before any step has run, with the
    /// network as earlier steps will leave it at best, so that a long run does not fail at its end.
    /// </summary>
    /// <exception cref="BadInputException">One is lacking. Locate it at <see cref="SourceLocation.ThisStep"/>.</exception>
    void CheckInputs(Plan plan)
    {
    }

    /// <summary>Does the work. When <see cref="StepContext.Stop"/> fires, returns promptly with the best valid plan so far.</summary>
    StepResult Run(Plan plan, StepContext context);
}

/// <summary>What a step does about possessions.</summary>
public enum PossessionRole
{
    /// <summary>It works within what they leave open. Before the first step that adjusts, it gets the infrastructure as built.</summary>
    ObeysOnceInForce,

    /// <summary>It adjusts a timetable to them. They are in force from the first such step on.</summary>
    Adjusts,

    /// <summary>It may read or change them, and so always gets them.</summary>
    AlwaysSees,
}
