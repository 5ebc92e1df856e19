using Railtakt.Core.Input;
using Railtakt.Formats.Tables;

namespace Railtakt.Formats.Files;

/// <summary>The tables of a folder or a zip file, found by their names in any case.</summary>
internal sealed class FileSet : ITableSet
{
    private const long LargestArchive = 16L << 30;

    private readonly string _ending;
    private readonly Archive? _archive;
    private readonly List<string> _files = [];

    public FileSet(string path, string ending) => (Path, _ending, _archive) = (path, ending, Archive.IsOne(path) ? new(path) : null);

    public string Path { get; }

    public ImmutableArray<string> FilesRead => _archive is null ? [.. _files] : [Path];

    public IEnumerable<string> Names => (_archive?.Names ?? [.. Directory.GetFiles(Path)])
        .Where(name => name.EndsWith(_ending, StringComparison.OrdinalIgnoreCase) && !Folders.IsClutter(name))
        .Select(name => System.IO.Path.GetFileNameWithoutExtension(name));

    public static bool Holds(string path, string ending, params IEnumerable<TableLayout> any)
    {
        using var files = new FileSet(path, ending);
        return any.Any(files.Has);
    }

    public static string? Locate(string folder, string name) => !Directory.Exists(folder) ? null : Directory
        .GetFiles(folder, name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
        .MaxBy(file => file.EndsWith(name, StringComparison.Ordinal));

    public bool Has(TableLayout layout) => Find(layout) is not null;

    public bool IsEmpty(TableLayout layout)
    {
        _archive?.Limit(LargestArchive);
        using var reader = Find(layout) is { } name ? new StreamReader((_archive?.Verified(name) ?? Source.Of(name)).Open()) : StreamReader.Null;
        var start = new char[100];
        return reader.ReadBlock(start) is var count && count < start.Length && start.AsSpan(0, count).IsWhiteSpace();
    }

    public string NameOf(TableLayout layout) => System.IO.Path.Combine(Path, layout.Name + _ending);

    public InputTable? Open(TableLayout layout, ProblemList problems) => Stream(layout, problems, TextFile.Largest)?.Loaded();

    /// <summary>Its rows are read as they are asked for, and not kept.</summary>
    public InputTable? Stream(TableLayout layout, ProblemList problems, long largest = LargestArchive, Action<int>? onStrayQuote = null)
    {
        if (Find(layout) is not { } name)
        {
            return null;
        }

        _archive?.Limit(LargestArchive);
        _files.Add(name);
        return CsvReading.Open(_archive?.Verified(name) ?? Source.Of(name), layout, problems, largest, onStrayQuote);
    }

    /// <summary>Every file, of whatever kind, with the name that <see cref="EntryOf"/> would give.</summary>
    public IEnumerable<(string Entry, Source Source)> All()
    {
        _archive?.Limit(LargestArchive);
        return _archive is null
            ? Directory.GetFiles(Path).Order(StringComparer.Ordinal).Select(file => (System.IO.Path.GetFileName(file), Source.Of(file)))
            : _archive.Names.Distinct().Where(name => !name.EndsWith('/') && !Folders.IsClutter(name))
                .Select(name => (name, _archive.Verified(name)));
    }

    /// <summary>The table's name within the folder or the zip file; null if it is not there.</summary>
    public string? EntryOf(TableLayout layout) => _archive is null ? System.IO.Path.GetFileName(Find(layout)) : Find(layout);

    public void Dispose() => _archive?.Dispose();

    // People often zip the folder instead of its files.
    private string? Find(TableLayout layout) => _archive is null
        ? Locate(Path, layout.Name + _ending)
        : _archive.Names.Where(name => name.Split('/', '\\')[^1].Equals(layout.Name + _ending, StringComparison.OrdinalIgnoreCase)).MinBy(name => name.Length);
}
