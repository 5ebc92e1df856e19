namespace Railtakt;

/// <summary>A verb of the command line whose options are the keys of a YAML file: <c>railtakt NAME FILE</c>. That file may also list <c>plugins</c>.</summary>
public interface IFileCommand : IExtension
{
    /// <summary>Does the work, and returns the exit status.</summary>
    /// <param name="host">What the program offers.</param>
    /// <param name="stop">Fires on Ctrl-C.</param>
    int Run(ICommandHost host, CancellationToken stop);
}

/// <summary>Makes an option of an <see cref="IFileCommand"/> a flag too, which wins over the file.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class CommandLineFlagAttribute : Attribute;

/// <summary>What an <see cref="IFileCommand"/> can ask of the program.</summary>
public interface ICommandHost
{
    /// <summary>The file that the user named.</summary>
    string Path { get; }

    /// <summary>Writes a line to standard output.</summary>
    void Print(string line);

    /// <summary>Writes a line to standard error.</summary>
    void Tell(string line);

    /// <summary>Checks a scenario with changes, each written as after <c>--set</c>. It runs nothing.</summary>
    /// <exception cref="BadInputException">The changed scenario is faulty.</exception>
    PreparedRun Prepare(string scenario, IReadOnlyList<string> changes);

    /// <summary>Writes a table as a new CSV file.</summary>
    void Write(Table table, string folder);
}

/// <summary>A scenario that is ready to run.</summary>
/// <param name="Plan">The plan before the first step.</param>
/// <param name="TimeLimit">For the whole run.</param>
/// <param name="Command">The program and the arguments that run it from any folder, short of <c>--out</c>.</param>
/// <param name="Fingerprint">A hash of the scenario's values and its files, as a result's summary will have it.</param>
/// <param name="Code">A hash of the program and all plugins.</param>
public sealed record PreparedRun(Plan Plan, Duration TimeLimit, ImmutableArray<string> Command, string Fingerprint, string Code)
{
    /// <summary>What each of its steps may give.</summary>
    internal ImmutableArray<StepFigures> Figures { get; init; } = [];

    /// <summary>Notes on likely mistakes in its scripts.</summary>
    internal ImmutableArray<string> Doubts { get; init; } = [];
}

/// <summary>An option that may be anything, and is passed on to a scenario.</summary>
/// <param name="Yaml">It, on one line.</param>
/// <param name="Text">Its text, if it is no list or set of keys.</param>
/// <param name="Location">Where it stands.</param>
public sealed record AnyValue(string Yaml, string? Text, SourceLocation Location);
