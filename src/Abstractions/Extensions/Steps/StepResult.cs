namespace Railtakt;

/// <summary>What a step returns.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Plan">The new plan; null unless the status is optimal or feasible.</param>
public sealed record StepResult(Status Status, Plan? Plan)
{
    /// <summary>The cost of the plan, for a step that optimises.</summary>
    public double? Objective { get; init; }

    /// <summary>No plan can cost less than this.</summary>
    public double? Bound { get; init; }

    /// <summary>The step's own figures for the summary.</summary>
    public ImmutableArray<Figure> Figures { get; init; } = [];

    /// <summary>Tables to write beside the network's, and to show in the report.</summary>
    public ImmutableArray<Table> Tables { get; init; } = [];

    /// <summary>Charts for the report.</summary>
    public ImmutableArray<Chart> Charts { get; init; } = [];

    /// <summary>Sentences the user should read: assumptions made, or why there is no plan.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}

/// <summary>A number in a step's summary.</summary>
/// <param name="Key">Its name in <c>summary.json</c>, in snake case.</param>
/// <param name="Value">The number.</param>
/// <param name="Label">Its name on the terminal; null keeps it to <c>summary.json</c>.</param>
public sealed record Figure(string Key, double Value, string? Label = null)
{
    /// <summary>Whether it is read off the clock. A repeatable run leaves such figures out.</summary>
    public bool IsTiming { get; init; }
}

/// <summary>A table of a result.</summary>
/// <param name="Name">Its file name without the ending: letters, digits, hyphens and underscores.</param>
/// <param name="Header">The column names.</param>
/// <param name="Rows">One cell per column in each row.</param>
public sealed record Table(string Name, ImmutableArray<string> Header, ImmutableArray<ImmutableArray<string>> Rows)
{
    /// <summary>Its heading in the report; null uses its name.</summary>
    public string? Title { get; init; }
}
