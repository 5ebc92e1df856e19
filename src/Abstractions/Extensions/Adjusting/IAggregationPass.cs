using Railtakt.Events;

namespace Railtakt;

/// <summary>Makes an event network smaller before it is solved (Van Aken et al. 2017, section 4).</summary>
public interface IAggregationPass : IExtension
{
    /// <summary>
    /// Whether the smaller network has the same solutions at the same costs. After a pass that is not exact, the solution is
    /// mended on the full network, and no bound is claimed.
    /// </summary>
    bool IsExact { get; }

    /// <summary>
    /// Rewrites the requirements and costs. An event that none of them mentions any more gets the earliest time that its
    /// train's runs and stops allow.
    /// </summary>
    EventNetwork Apply(EventNetwork network);
}
