using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>The columns that a timetable and a line's route share.</summary>
internal static class CallRanges
{
    public static Call Read(InputRow row, Call call)
    {
        var (run, dwell) = (Range(row, "min_run", "max_run"), Range(row, "min_dwell", "max_dwell"));
        call = call with { Stops = row.Flag("stop") ?? true, MinRun = run.Least, MaxRun = run.Most, MinDwell = dwell.Least, MaxDwell = dwell.Most, Columns = row.OwnColumns };
        if (!call.Stops && (call.MinDwell > Duration.Zero || call.MaxDwell > Duration.Zero))
        {
            row.Reject("the train does not stop, yet has a dwell time", "Empty min_dwell and max_dwell, or set stop to yes.");
        }

        return call;
    }

    private static (Duration? Least, Duration? Most) Range(InputRow row, string leastColumn, string mostColumn)
    {
        var (least, most) = (row.Seconds(leastColumn), row.Seconds(mostColumn));
        if (least > most)
        {
            row.Reject($"{leastColumn} is {least}, and {mostColumn} only {most}", "Put the shorter time first.");
        }

        return (least, most);
    }
}
