namespace Railtakt;

/// <summary>A way of storing a network. A format implements <see cref="IReadableFormat"/>, <see cref="IWritableFormat"/> or both.</summary>
public interface IFormat : IExtension;

/// <summary>A format that can be read.</summary>
public interface IReadableFormat : IFormat
{
    /// <summary>Whether the existing file or folder looks like this format, even if it is faulty.</summary>
    bool Recognises(string path);

    /// <summary>Reads it.</summary>
    /// <exception cref="BadInputException">With every problem found.</exception>
    ReadResult Read(string path);
}

/// <summary>A format that can be written.</summary>
public interface IWritableFormat : IFormat
{
    /// <summary>Writes the plan, and the tables where the format has room for them, to a path that holds nothing yet.</summary>
    /// <returns>Sentences on what was assumed, and what the format cannot carry.</returns>
    IReadOnlyList<string> Write(Plan plan, IReadOnlyList<Table> tables, string path);
}

/// <summary>A format for single tables, such as one that a scenario names in place of a list.</summary>
public interface ITableFormat : IFormat
{
    /// <summary>The rows, with the filled cells of the columns asked for.</summary>
    /// <exception cref="BadInputException">With every problem found.</exception>
    IReadOnlyList<TableRow> ReadTable(string path, ImmutableArray<string> required, ImmutableArray<string> optional, ICollection<string> notes);

    /// <summary>A table that <see cref="WriteTable"/> wrote, with all its columns.</summary>
    /// <exception cref="BadInputException">It cannot be read.</exception>
    Table ReadTable(string path);

    /// <summary>Writes a table as a new file in the folder.</summary>
    void WriteTable(Table table, string folder);
}

/// <summary>A row of a user's table.</summary>
/// <param name="Location">Where it stands.</param>
/// <param name="Cells">Its cells, written as a scenario would.</param>
public sealed record TableRow(SourceLocation Location, ImmutableArray<(string Column, string Text)> Cells);

/// <summary>A network as read.</summary>
/// <param name="Plan">The network.</param>
/// <param name="Files">Every file that was read, for the result's input hashes.</param>
public sealed record ReadResult(Plan Plan, ImmutableArray<string> Files)
{
    /// <summary>Sentences on what the reader assumed or left out.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The details of that, to be written with a result.</summary>
    public ImmutableArray<Table> Tables { get; init; } = [];
}
