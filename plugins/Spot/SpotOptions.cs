using System.ComponentModel;
using Railtakt.Spot.Linearised;

namespace Railtakt.Spot;

internal sealed record SpotOptions : PassengerOptions
{
    [Description("search anneals on the true objective; whole gives the whole linearised model to the solver.")]
    public Method Method { get; init; }

    [Description("Routes, reductions and the start of the model that whole solves.")]
    public LinearisedOptions Linearised { get; init; } = new();
}
