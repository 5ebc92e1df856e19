namespace Railtakt;

/// <summary>What an adjustment may do to a passenger train beyond delaying, cutting and cancelling it.</summary>
/// <param name="MayDivert">Given the planned train.</param>
/// <param name="MayAddStops">Likewise.</param>
/// <param name="MaySkipStops">Likewise.</param>
/// <param name="MaxDetour">How late a diversion may make it, beyond the usual limit.</param>
internal sealed record MeasureRules(
    Func<Train, bool> MayDivert,
    Func<Train, bool> MayAddStops,
    Func<Train, bool> MaySkipStops,
    Duration MaxDetour);
