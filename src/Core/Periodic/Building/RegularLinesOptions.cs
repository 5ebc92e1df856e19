using System.ComponentModel;

namespace Railtakt.Core.Periodic.Building;

/// <summary>For the steps whose objective does not space trains by itself.</summary>
internal record RegularLinesOptions : LinePlanOptions
{
    /// <summary>Whether the trains of one line and route keep their intervals.</summary>
    [Description("Whether the trains of one line and route keep their intervals: even ones in a line plan, the planned ones in a timetable.")]
    public bool KeepIntervals { get; init; } = true;

    /// <summary>By how much such an interval may deviate.</summary>
    [Description("By how much such an interval may deviate at any departure.")]
    public Duration IntervalTolerance { get; init; }

    /// <summary>Whether to start from the times that the trains already have.</summary>
    [Description("Whether to start from the times that the trains already have, if any.")]
    public bool FromGivenTimes { get; init; } = true;

    /// <summary>What to build for these options.</summary>
    public virtual DesignBrief Brief() => new(this) { Intervals = KeepIntervals ? Intervals.AsPlanned : Intervals.Free, IntervalTolerance = IntervalTolerance };
}
