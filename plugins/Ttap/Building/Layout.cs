using Railtakt.Events;
using Railtakt.Ttap.Turnarounds;

namespace Railtakt.Ttap.Building;

/// <summary>An event network, with what is needed to read a schedule of it as trains and turnarounds.</summary>
internal sealed record Layout(EventNetwork Network, ImmutableArray<Stretch> Stretches, IReadOnlyList<Link> Links, IReadOnlyList<TurningEnd> Ends);
