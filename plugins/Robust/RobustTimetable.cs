namespace Railtakt.Robust;

/// <summary>A timetable with its proof.</summary>
/// <param name="Timetable">It carries the guarantee.</param>
/// <param name="Times">Its times in the nominal problem.</param>
/// <param name="Cost">The objective.</param>
/// <param name="Guarantee">Its beta is what the rule needs in the worst case, which may be less than was allowed.</param>
internal sealed record RobustTimetable(Plan Timetable, int[] Times, double Cost, Guarantee Guarantee)
{
    /// <summary>Whether it was found where only the given order of the trains was allowed.</summary>
    public bool KeepsOrder { get; init; }
}
