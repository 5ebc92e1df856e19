namespace Railtakt;

/// <summary>A chart that a step adds to the report.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What its values measure.</param>
public abstract record Chart(string Title, string Unit);

/// <summary>One labelled bar per value, in the order given.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What its values measure.</param>
/// <param name="Bars">The labels and their values, none negative.</param>
public sealed record BarChart(string Title, string Unit, ImmutableArray<(string Label, double Value)> Bars) : Chart(Title, Unit);

/// <summary>Named lines over a shared axis.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What its values measure.</param>
/// <param name="Axis">What runs from left to right.</param>
/// <param name="Lines">The lines, each with its points from left to right.</param>
public sealed record LineChart(string Title, string Unit, string Axis, ImmutableArray<(string Name, ImmutableArray<(double X, double Y)> Points)> Lines) : Chart(Title, Unit)
{
    /// <summary>Whether a value holds until the next point, as a best solution does.</summary>
    public bool IsStepped { get; init; }
}

/// <summary>Events in rows and columns, joined by numbered arrows whose texts stand below.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">A sentence above it.</param>
/// <param name="Rows">Their labels, such as trains.</param>
/// <param name="Columns">Their labels, such as stations.</param>
/// <param name="Nodes">The events.</param>
/// <param name="Links">The arrows.</param>
public sealed record GraphChart(string Title, string Unit, ImmutableArray<string> Rows, ImmutableArray<string> Columns, ImmutableArray<GraphNode> Nodes, ImmutableArray<GraphLink> Links)
    : Chart(Title, Unit);

/// <summary>An event of a <see cref="GraphChart"/>.</summary>
/// <param name="Row">Its row's place.</param>
/// <param name="Column">Its column's place.</param>
/// <param name="IsArrival">False for a departure.</param>
public readonly record struct GraphNode(int Row, int Column, bool IsArrival);

/// <summary>An arrow of a <see cref="GraphChart"/>.</summary>
/// <param name="From">The first node's place.</param>
/// <param name="To">The second node's place.</param>
/// <param name="Text">What it stands for.</param>
public readonly record struct GraphLink(int From, int To, string Text);

/// <summary>Values on the network's map.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What its values measure.</param>
/// <param name="Sections">The values on sections, none negative.</param>
/// <param name="Points">The values at points, none negative.</param>
public sealed record MapChart(string Title, string Unit, ImmutableArray<(SectionId Section, double Value)> Sections, ImmutableArray<(PointId Point, double Value)> Points) : Chart(Title, Unit);

/// <summary>A blocking-time diagram. The reader picks a train, and sees who else has the blocks along its way.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Unit">What its columns are.</param>
/// <param name="Times">Each train's in running order. The first train is shown at first.</param>
public sealed record BlockingChart(string Title, string Unit, ImmutableArray<BlockingTime> Times) : Chart(Title, Unit);

/// <summary>A box of a <see cref="BlockingChart"/>. Times are seconds.</summary>
/// <param name="Train">Who has the block.</param>
/// <param name="Block">Which one.</param>
/// <param name="Reserved">When it is taken.</param>
/// <param name="Enters">When the train enters.</param>
/// <param name="Leaves">When it leaves.</param>
/// <param name="Released">When it is free again.</param>
public readonly record struct BlockingTime(string Train, string Block, long Reserved, long Enters, long Leaves, long Released);
