using Railtakt.Events;
using Railtakt.Ttap.Results;

namespace Railtakt.Ttap.Pins;

/// <summary>A rule about named trains. Its text tells it from others of its kind.</summary>
internal interface IPlannerRule : IOperatingRule
{
    /// <summary>Sentences on what it asks for that the closures have taken away.</summary>
    IEnumerable<string> Losses(EventNetwork network, Closures closures);
}
