using System.Text.RegularExpressions;
using Railtakt.Core.Input;
using Railtakt.Periodic;

namespace Railtakt.Formats.EventNetworks;

[Extension("pesplib", "A PESPlib file: one activity to a line, with its bounds and weight.")]
internal sealed partial class PespLibFormat : IReadableFormat
{
    private const int DefaultPeriod = 60;

    public bool Recognises(string path) => Activity().IsMatch(TextFile.Start(path).ReplaceLineEndings("\n"));

    public ReadResult Read(string path)
    {
        var (reader, counts) = (new EventNetworkReader(), default((int Line, int Activities, int Events, int Period)?));
        var rows = reader.Rows(path, EventLayouts.PespLib, record =>
        {
            var numbers = record.Cells.SelectMany(cell => cell.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)).Select(Scalars.WholeNumber).ToList();
            if (counts is null && numbers is [{ } activities, { } events, { } period])
            {
                counts = (record.Line, activities, events, period);
                return true;
            }

            return numbers.TrueForAll(number => number is null);
        });
        reader.AddEvents(rows.SelectMany(row => new[] { row.Text("from_event"), row.Text("to_event") }).Select(text => Scalars.WholeNumber(text ?? "")).OfType<int>().Order());
        reader.ReadActivities(rows);
        if (counts is { } stated && stated.Period is < 1 or > ActivityNetwork.LongestPeriod)
        {
            reader.Problems.Add(new(path, stated.Line), $"the period cannot be {stated.Period}", $"Write the number of activities, the number of events, and a period from 1 to {ActivityNetwork.LongestPeriod}.");
        }
        else if (counts is { } claimed && claimed.Activities != reader.ActivityCount && reader.Problems.Count == 0)
        {
            reader.Problems.Add(new(path, claimed.Line), $"this line announces {claimed.Activities} activities, and {reader.ActivityCount} follow", "Correct the number, or check whether the file is complete.");
        }

        return reader.Result(path, counts?.Period ?? DefaultPeriod);
    }

    [GeneratedRegex("""^ *"?\d+"? *([;,\t] *"?-?\d+"? *){4}[;,\t]""", RegexOptions.Multiline)]
    private static partial Regex Activity();
}
