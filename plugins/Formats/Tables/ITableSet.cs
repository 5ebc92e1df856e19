using Railtakt.Core.Input;

namespace Railtakt.Formats.Tables;

/// <summary>Tables that belong together: a folder, a zip file or a workbook.</summary>
internal interface ITableSet : IDisposable
{
    string Path { get; }

    ImmutableArray<string> FilesRead { get; }

    /// <summary>Of all its tables, without endings.</summary>
    IEnumerable<string> Names { get; }

    bool Has(TableLayout layout);

    /// <summary>Where the table is or would be, for messages.</summary>
    string NameOf(TableLayout layout);

    /// <summary>Null if there is no such table.</summary>
    InputTable? Open(TableLayout layout, ProblemList problems);
}
