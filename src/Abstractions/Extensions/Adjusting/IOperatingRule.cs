using Railtakt.Events;

namespace Railtakt;

/// <summary>A rule that timetables must obey. It is stated twice, so that a mistake in the one is caught by the other.</summary>
public interface IOperatingRule : IExtension
{
    /// <summary>For solving: what the rule demands of the events and decisions.</summary>
    IEnumerable<Requirement> Require(EventNetwork network);

    /// <summary>For checking: where a finished timetable breaks the rule.</summary>
    IEnumerable<Conflict> Check(Plan plan);
}
