namespace Railtakt;

/// <summary>One entry of a scenario's <c>steps</c>: it takes a plan and returns one.</summary>
public interface IStep : IExtension
{
    /// <summary>The backend to use where the scenario names none, if the usual one does not suit this step.</summary>
    string? UsualSolver => null;

    /// <summary>Does the work. When <see cref="StepContext.Stop"/> fires, returns promptly with the best valid plan so far.</summary>
    StepResult Run(Plan plan, StepContext context);
}
