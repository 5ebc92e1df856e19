namespace Railtakt;

/// <summary>Where a plan's clock times come from.</summary>
public enum Timing
{
    /// <summary>They were read, or derived from times that were.</summary>
    Given,

    /// <summary>It is a line plan. Its trains have their least running times, at even intervals from an arbitrary start.</summary>
    Draft,

    /// <summary>A step designed them without regard to the infrastructure, so conflicts with that are reported and tolerated.</summary>
    Ideal,

    /// <summary>A step designed them to fit the infrastructure.</summary>
    Designed,
}
