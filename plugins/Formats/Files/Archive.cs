using System.IO.Compression;
using System.IO.Hashing;
using Railtakt.Core.Input;

namespace Railtakt.Formats.Files;

/// <summary>A zip file whose entries are only ever read as streams, and never written to disk.</summary>
internal sealed class Archive : IDisposable
{
    private const int MostEntries = 10_000;

    // Tables pack about tenfold.
    private const int MostPacking = 200;
    private const long AlwaysAllowed = 10L << 20;

    private readonly string _path;
    private readonly ZipArchive _zip;
    private readonly HashSet<string> _verified = [];

    public Archive(string path)
    {
        var file = TextFile.OpenBytes(path);
        try
        {
            (_path, _zip) = (path, new(file));
            Names = [.. _zip.Entries.Select(entry => entry.FullName).Take(MostEntries + 1)];
        }
        catch (Exception error) when (IsDamage(error))
        {
            file.Dispose();
            throw Damaged(path, error);
        }
    }

    public ImmutableArray<string> Names { get; }

    public static bool IsOne(string path) => TextFile.Start(path).StartsWith("PK\u0003\u0004", StringComparison.Ordinal);

    /// <summary>Refuses an archive that unpacks to too much. No entry is read beyond the size that it states.</summary>
    public void Limit(long largest)
    {
        var unpacked = _zip.Entries.Sum(entry => Math.Abs((double)entry.Length));
        if (Names.Length > MostEntries || unpacked > Math.Min(largest, AlwaysAllowed + (MostPacking * new FileInfo(_path).Length)))
        {
            throw new BadInputException(new(_path), $"it unpacks to {unpacked / (1 << 20):0} MB in {_zip.Entries.Count} files",
                $"The limits are {largest >> 20} MB, {MostPacking} times its own size, and {MostEntries} files. If it is genuine, unpack it or leave out what is not needed.");
        }
    }

    /// <summary>The entry, which is first read through once, since the library does not notice damage itself.</summary>
    public Source Verified(string name)
    {
        var (entry, sum) = (_zip.Entries[Names.IndexOf(name)], new Crc32());
        try
        {
            if (!_verified.Contains(name))
            {
                using var content = entry.Open();
                sum.Append(content);
                if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw new InvalidDataException($"{name} fails its checksum");
                }

                _verified.Add(name);
            }

            return new($"{_path}/{name}", entry.Open);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(_path, error);
        }
    }

    /// <summary>An entry's first few thousand characters, enough to recognise a format.</summary>
    public string Start(string name)
    {
        try
        {
            return TextFile.Start(_zip.Entries[Names.IndexOf(name)].Open());
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(_path, error);
        }
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsDamage(Exception error) => error is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    private static BadInputException Damaged(string path, Exception error) => new(new(path), $"this zip file is damaged or locked: {error.Message.TrimEnd('.')}", "Fetch or save it again, without a password.");
}
