using Railtakt.Formats.Tables;

namespace Railtakt.Formats.NetworkFolder;

/// <summary>Which days stand for which: the trains that start from one time until another run like those that start from a third.</summary>
internal static class RepeatTable
{
    public static Table Of(ImmutableArray<Repeat> repeats, PlanDates dates) => new(Layouts.Repeats.Name, Layouts.Repeats.Header,
    [
        .. from repeat in repeats
           select ImmutableArray.Create(dates.Text(repeat.Starts.From), dates.Text(repeat.Starts.Until), dates.Text(repeat.Model.From)),
    ]);

    public static IEnumerable<Repeat> Read(IEnumerable<InputRow> rows, PlanDates dates)
    {
        foreach (var row in rows)
        {
            if ((TimeIn(row, "from"), TimeIn(row, "until"), TimeIn(row, "like")) is ({ } from, { } until, { } like))
            {
                yield return new(new(from, until), from - like);
            }
        }

        Instant? TimeIn(InputRow row, string column) =>
            row.RequiredText(column) is not null && row.Moment(column) is { Date: { } date } moment
            ? dates.At(date.ToDateTime(default).AddSeconds(moment.Time?.Seconds ?? 0))
            : null;
    }
}
