using System.IO.Compression;
using Railtakt.Core.Input;
using Railtakt.Formats.Files;

namespace Railtakt.Formats.Gtfs.Amending;

/// <summary>Writes a feed again with some files edited: as a zip file if the path ends so, else as a folder.</summary>
internal static class FeedCopy
{
    // So that the same feed gives the same bytes.
    private static readonly DateTimeOffset Stamp = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // What may lie in a feed's folder without being part of it.
    private static readonly string[] Foreign = [".yaml", ".yml", ".csx", ".zip"];

    public static void Write(FileSet files, IReadOnlyList<TableEdit> edits, string path)
    {
        var isZip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        if (isZip && edits.Count == 0 && File.Exists(files.Path))
        {
            using var original = Source.Of(files.Path).Open();
            using var copy = File.Create(path);
            original.CopyTo(copy);
            return;
        }

        // People often zip the folder instead of its files.
        var trips = files.EntryOf(GtfsLayouts.Trips) ?? "";
        var home = trips[..(trips.LastIndexOfAny(['/', '\\']) + 1)];
        var edited = edits.ToDictionary(edit => files.EntryOf(edit.Layout) ?? home + edit.Layout.Name + GtfsLayouts.Ending);
        var sources = files.All().Where(file => File.Exists(files.Path) || IsOwn(file.Entry)).ToDictionary();
        using var zip = isZip ? ZipFile.Open(path, ZipArchiveMode.Create) : null;
        foreach (var name in sources.Keys.Union(edited.Keys).Where(name => isZip || IsIn(home, name)))
        {
            using var target = zip is null
                ? File.Create(Path.Combine(Directory.CreateDirectory(path).FullName, name[home.Length..]))
                : Entry(zip, name);
            if (edited.TryGetValue(name, out var edit))
            {
                edit.Write(sources.GetValueOrDefault(name), target);
                continue;
            }

            using var content = sources[name].Open();
            content.CopyTo(target);
        }
    }

    private static bool IsOwn(string name) =>
        !name.StartsWith('.') && !Folders.IsClutter(name) && !Foreign.Contains(Path.GetExtension(name).ToLowerInvariant());

    // A name with a path in it could lead out of the folder that is written.
    private static bool IsIn(string home, string name) => name.StartsWith(home, StringComparison.Ordinal)
        && name[home.Length..] is not ("" or "." or "..") and var rest
        && !rest.AsSpan().ContainsAny("/\\:\0");

    private static Stream Entry(ZipArchive zip, string name)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = Stamp;
        return entry.Open();
    }
}
