using ClosedXML.Excel;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Workbooks;

/// <summary>A merged cell keeps its value at its top left, and is meant for all that it covers.</summary>
internal static class MergedCells
{
    /// <param name="sheet">With its merged ranges.</param>
    /// <param name="rows">Those below the header that have any content, in order.</param>
    /// <param name="width">Of the header.</param>
    public static void Spread(IXLWorksheet sheet, List<Record> rows, int width)
    {
        var lines = rows.ConvertAll(row => row.Line);
        foreach (var range in sheet.MergedRanges.Select(merged => merged.RangeAddress))
        {
            var (top, left) = (lines.BinarySearch(range.FirstAddress.RowNumber), range.FirstAddress.ColumnNumber - 1);
            var right = Math.Min(range.LastAddress.ColumnNumber, width);
            if (top < 0 || left >= right)
            {
                continue;
            }

            var text = rows[top].Cells.ElementAtOrDefault(left) ?? "";
            for (var row = top; row < rows.Count && lines[row] <= range.LastAddress.RowNumber; row++)
            {
                string[] cells = [.. rows[row].Cells, .. Enumerable.Repeat("", Math.Max(right - rows[row].Cells.Length, 0))];
                cells.AsSpan(left..right).Fill(text);
                rows[row] = rows[row] with { Cells = cells };
            }
        }
    }
}
