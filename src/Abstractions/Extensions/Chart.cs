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
