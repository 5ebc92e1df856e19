namespace Railtakt.Spot.Linearised;

/// <summary>Which variables may be fractional.</summary>
/// <param name="HasContinuousLengths">Whether the solver takes continuous variables. That changes no optimum.</param>
/// <param name="WholeOrders">The only orders that are whole, with slices and route choices fractional; null to relax nothing.</param>
internal sealed record Relaxation(bool HasContinuousLengths, IReadOnlySet<(int, int)>? WholeOrders = null)
{
    public bool IsNone => WholeOrders is null;

    public bool IsWhole(int first, int second) => WholeOrders?.Contains((first, second)) ?? true;
}
