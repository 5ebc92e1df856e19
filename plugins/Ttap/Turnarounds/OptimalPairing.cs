using System.ComponentModel;
using Railtakt.Core.Checking;

namespace Railtakt.Ttap.Turnarounds;

internal sealed record OptimalPairingOptions : IExtensionOptions
{
    [Description("A train that waits longer than this is shunted. Default: 10min; on real days, 1h where its platform is not needed.")]
    public Duration? MaxTurnaround { get; init; }
}

/// <summary>
/// Leaves the pairs to the optimiser, through <see cref="TurnaroundChoices"/>. Its own pairs are where the search starts.
/// </summary>
[Extension(Name, "The optimiser chooses the pairs, and never leaves an arrival and a departure of one type both unpaired. "
    + "It shunts where there is a siding and the wait is long or the platform needed.")]
internal sealed class OptimalPairing(OptimalPairingOptions options) : ITurnaroundStrategy
{
    public const string Name = "optimal";

    private readonly ShuntingOptions _shunting = options.MaxTurnaround is { } stated ? new() { MaxTurnaround = stated } : new();

    /// <summary>Up to this, a train is shunted only if the rules demand it.</summary>
    public Duration ShortWait => Duration.Min(_shunting.MaxTurnaround, TurnaroundCheck.LongestAtPlatform);

    /// <summary>On real days, up to this it keeps a platform that no other train needs. Null if the user has stated the limit.</summary>
    public Duration? LongWait => options.MaxTurnaround is null ? Duration.Hours(1) : null;

    public IEnumerable<Turnaround> Pair(TurningTrains trains) => new Mixed(_shunting).Pair(trains);
}
