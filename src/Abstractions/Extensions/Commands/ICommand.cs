namespace Railtakt;

/// <summary>A verb of the command line that works on a scenario: <c>railtakt NAME SCENARIO</c>, with its options as flags.</summary>
public interface ICommand : IExtension
{
    /// <summary>Does the work, and returns the exit status.</summary>
    /// <param name="scenario">The scenario that the user named. It has been checked.</param>
    /// <param name="print">Writes a line to standard output.</param>
    /// <param name="stop">Fires on Ctrl-C.</param>
    int Run(IScenarioSession scenario, Action<string> print, CancellationToken stop);
}

/// <summary>A scenario that can be run again and again with changes. Each change is written as after <c>--set</c>.</summary>
public interface IScenarioSession
{
    /// <summary>The scenario's file.</summary>
    string Path { get; }

    /// <summary>The plan before the first step.</summary>
    Plan Input { get; }

    /// <summary>The names of the steps.</summary>
    ImmutableArray<string> Steps { get; }

    /// <summary>The scenario with the changes, as YAML without comments.</summary>
    string Text(IReadOnlyList<string> changes);

    /// <summary>Runs it with the changes, and writes a result folder as <c>railtakt run</c> would.</summary>
    /// <exception cref="BadInputException">The changed scenario is faulty.</exception>
    RunReport Run(IReadOnlyList<string> changes, string resultFolder, Action<StepProgress> report, CancellationToken stop);
}
