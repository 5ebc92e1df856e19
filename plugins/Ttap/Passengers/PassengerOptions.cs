using System.ComponentModel;

namespace Railtakt.Ttap.Passengers;

internal sealed record PassengerOptions : IExtensionOptions
{
    [Description("How much of a delay or cancellation weight follows the train's load; the rest is the same for every train.")]
    public Share LoadShare { get; init; } = Share.Percent(80);

    [Description("The least time to change trains.")]
    public Duration MinTransfer { get; init; } = Duration.Minutes(3);

    [Description("What a change of trains counts for, beyond the time it takes.")]
    public Duration TransferPenalty { get; init; } = Duration.Minutes(5);

    [Description("Passengers who lose more than this by train, or have no route left, need a bus.")]
    public Duration BusDetour { get; init; } = Duration.Minutes(30);
}
