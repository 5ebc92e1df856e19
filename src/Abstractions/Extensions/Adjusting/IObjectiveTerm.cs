using Railtakt.Events;

namespace Railtakt;

/// <summary>A part of what an optimising step minimises.</summary>
public interface IObjectiveTerm : IExtension
{
    /// <summary>The prices this term puts on delays and decisions.</summary>
    IEnumerable<Cost> Price(EventNetwork network);
}
