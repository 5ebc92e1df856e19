namespace Railtakt;

/// <summary>How passengers weigh the parts of a journey against a minute in the train (Polinder 2020, section 4.3.2).</summary>
/// <param name="AdaptionWeight">For the time from when they would like to leave until they do.</param>
/// <param name="TransferWeight">For the time between two trains.</param>
/// <param name="TransferPenalty">What each change of trains counts for on top.</param>
/// <param name="MinTransfer">The least time to change trains.</param>
public sealed record Perception(double AdaptionWeight, double TransferWeight, Duration TransferPenalty, Duration MinTransfer)
{
    /// <summary>The thesis's figures.</summary>
    public static Perception Usual { get; } = new(AdaptionWeight: 3, TransferWeight: 1, Duration.Minutes(20), Duration.Minutes(3));
}
