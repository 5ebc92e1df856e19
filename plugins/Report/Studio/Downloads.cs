using System.IO.Compression;

namespace Railtakt.Report.Studio;

/// <summary>A run's files. They are written when first asked for, since that takes longer than solving again.</summary>
internal sealed class Downloads(Func<string, List<string>> write, string folder)
{
    private const string FeedName = "gtfs.zip";

    private readonly Lock _gate = new();

    public byte[] Result => Files.Result;

    /// <summary>Null if there is none; the notes may say why.</summary>
    public byte[]? Feed => Files.Feed;

    public List<string> Notes => Files.Notes;

    // A failure, such as a full disk, is not kept.
    private Written Files
    {
        get
        {
            lock (_gate)
            {
                return field ??= Write(write, folder);
            }
        }
    }

    private static Written Write(Func<string, List<string>> write, string folder)
    {
        var notes = write(folder);
        using var archive = new MemoryStream();
        ZipFile.CreateFromDirectory(folder, archive);
        var feed = Path.Combine(folder, FeedName);
        var written = new Written(archive.ToArray(), File.Exists(feed) ? File.ReadAllBytes(feed) : null, notes);
        Directory.Delete(folder, recursive: true);
        return written;
    }

    private sealed record Written(byte[] Result, byte[]? Feed, List<string> Notes);
}
