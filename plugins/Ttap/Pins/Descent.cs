using Railtakt.Core.Checking;

namespace Railtakt.Ttap.Pins;

/// <summary>Rules name the trains of the scenario's network, which each adjustment may cut into parts with new names.</summary>
internal static class Descent
{
    /// <summary>The trains of a plan that are the named one or what adjustments have left of it, in running order.</summary>
    public static List<Train> PartsOf(this Plan plan, TrainId named) => Lineage.PartsOf(plan, named);
}
