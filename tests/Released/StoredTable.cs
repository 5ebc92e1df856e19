namespace Railtakt.Tests.Released;

internal static class StoredTable
{
    /// <summary>By column name, so that a later release may add columns. No cell of these files has a comma.</summary>
    public static void AssertKept(string stored, string opened) => Assert.Superset(Cells(stored), Cells(opened));

    private static HashSet<(int Row, string Column, string Text)> Cells(string table)
    {
        var rows = Array.ConvertAll(File.ReadAllLines(table), line => line.Split(','));
        return [.. rows.Skip(1).SelectMany((row, number) => rows[0].Zip(row, (column, text) => (number, column, text)))];
    }
}
