namespace Railtakt.Core.Checking;

/// <summary>The types of train that may not be sent over a section, as for lack of wires. Planned trains keep their routes.</summary>
internal static class Barring
{
    public const string Column = "barred";
    public const char Separator = ';';

    public static IEnumerable<string> Types(Section section) =>
        section.Columns.Find(Column)?.Split([Separator, ','], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static bool Bars(Section section, string type) => Types(section).Contains(type, StringComparer.OrdinalIgnoreCase);
}
