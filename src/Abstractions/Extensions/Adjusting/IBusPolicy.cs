namespace Railtakt;

/// <summary>A company's say in which replacement buses run.</summary>
public interface IBusPolicy : IExtension
{
    /// <summary>The trips that the step chooses from. It may leave proposals out, change them, require them, and add its own.</summary>
    /// <param name="plan">The adjusted timetable.</param>
    /// <param name="proposed">Several for each stretch that a train has lost.</param>
    IEnumerable<BusTrip> Revise(Plan plan, IReadOnlyList<BusTrip> proposed);
}
