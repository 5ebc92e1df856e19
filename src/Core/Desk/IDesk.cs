namespace Railtakt.Core.Desk;

/// <summary>A scenario that a planner works on. What one run has read and found serves the next, and no file is written unasked.</summary>
internal interface IDesk : IScenarioSession
{
    /// <summary>Whether a network was opened, for which there is no scenario yet.</summary>
    bool IsNew { get; }

    /// <summary>Whether any step but <c>buses</c> follows the first.</summary>
    bool IsChain { get; }

    /// <summary>The scenario as it was opened, unsolved.</summary>
    DeskRun Opened { get; }

    /// <summary>Those of the scenario's overrules and pins that are for one train by its id, as a planner makes them at the desk.</summary>
    StatedDecisions Decisions { get; }

    /// <summary>The planned timetable with the changed scenario's works.</summary>
    /// <exception cref="BadInputException">The changed scenario is faulty.</exception>
    DeskRun Preview(IReadOnlyList<string> changes);

    /// <summary>Starts from the last plan where it can.</summary>
    /// <param name="changes">Each as after <c>--set</c>.</param>
    /// <param name="isHurried">Whether a valid plan from the last one is wanted at once.</param>
    /// <param name="report">Told the progress.</param>
    /// <param name="stop">Ends the search.</param>
    /// <exception cref="BadInputException">The changed scenario is faulty.</exception>
    DeskRun Solve(IReadOnlyList<string> changes, bool isHurried, Action<StepProgress> report, CancellationToken stop);
}

/// <param name="Overrules">Of the first <c>ttap</c>, each with its point as it is written.</param>
/// <param name="Pins">The trains that are to run exactly as planned.</param>
/// <param name="Removal">The changes that take both out of the scenario.</param>
internal sealed record StatedDecisions(
    List<(string Train, string Decision, string? At)> Overrules, List<string> Pins, List<string> Removal);

/// <param name="Report">Without a result, if nothing was solved.</param>
/// <param name="MaxDelay">Of the first step that has one.</param>
internal sealed record DeskRun(RunReport Report, Duration? MaxDelay)
{
    /// <summary>Writes its result folder, and gives the notes that this brings. Null if nothing was solved.</summary>
    public Func<string, List<string>>? Write { get; init; }
}

/// <summary>A command whose scenario is an <see cref="IDesk"/>, and which takes a network in place of one too.</summary>
internal interface IDeskCommand : ICommand
{
    /// <summary>The map or folder of tracks that its flags name.</summary>
    string? Tracks { get; }

    /// <summary>The day that they name.</summary>
    DateOnly? Day { get; }
}
