using System.ComponentModel;
using Railtakt.Spot.Linearised;

namespace Railtakt.Spot;

internal sealed record SpotOptions : PassengerOptions
{
    [Description("search anneals on the true objective; linearised gives the thesis's integer program to the solver.")]
    public Method Method { get; init; }

    [Description("Routes, reductions and the start of the linearised model.")]
    public LinearisedOptions Linearised { get; init; } = new();
}

internal enum Method
{
    Search,
    Linearised,
}
