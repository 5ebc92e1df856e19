namespace Railtakt;

/// <summary>Adds files of its own to every result folder.</summary>
public interface IReportWriter : IExtension
{
    /// <summary>Writes into the folder, which already has the result's tables.</summary>
    void Write(RunReport run, string folder);
}

/// <summary>A finished run.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Input">The plan before the first step.</param>
/// <param name="Result">The plan after the last, if it passed the checker, as one adjustment of the timetable before the first adjusting step.</param>
/// <param name="Status">How the run ended.</param>
/// <param name="Steps">The steps that ran.</param>
public sealed record RunReport(string Name, Plan Input, Plan? Result, Status Status, ImmutableArray<StepReport> Steps)
{
    /// <summary>What the checker found in the last plan: with a result, only kept conflicts.</summary>
    public ImmutableArray<Conflict> Conflicts { get; init; } = [];

    /// <summary>What the reader assumed or left out.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The reader's tables.</summary>
    public ImmutableArray<Table> Tables { get; init; } = [];

    /// <summary>Whether the user ended it early.</summary>
    public bool WasInterrupted { get; init; }
}

/// <summary>One step of a finished run.</summary>
/// <param name="Name">The step's name. Where several have it, their place from 0 follows, as in <c>ttap-1</c>.</param>
/// <param name="Result">What it returned.</param>
/// <param name="Progress">What it reported, by seconds since its start; empty in a repeatable run.</param>
public sealed record StepReport(string Name, StepResult Result, ImmutableArray<(double Seconds, StepProgress Progress)> Progress)
{
    /// <summary>One sentence on what the step does; may be empty.</summary>
    public string Summary { get; init; } = "";
}
