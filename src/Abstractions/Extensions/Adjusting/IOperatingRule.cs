using Railtakt.Events;

namespace Railtakt;

/// <summary>A rule that timetables must obey. It is stated twice, so that a mistake in the one is caught by the other.</summary>
public interface IOperatingRule : IExtension
{
    /// <summary>
    /// Whether it reads a dated plan as it is. If not, what it says of the clock holds in every period of the days, and what it says
    /// of several trains holds between the trains as they run.
    /// </summary>
    bool KnowsDates => false;

    /// <summary>For solving: what the rule demands of the events and decisions.</summary>
    IEnumerable<Requirement> Require(EventNetwork network);

    /// <summary>For checking: where a finished timetable breaks the rule.</summary>
    IEnumerable<Conflict> Check(Plan plan);
}
