namespace Railtakt.Core.Input;

/// <summary>Where things are kept that are slow to make and can be made again.</summary>
internal static class CacheFolder
{
    public static string For(string purpose)
    {
        var own = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        var chosen = Environment.GetEnvironmentVariable("RAILTAKT_CACHE");
        return Path.Combine(chosen is { Length: > 0 } ? chosen : Path.Combine(own, "railtakt"), purpose);
    }

    /// <summary>Other runs see the file whole or not at all.</summary>
    public static void Store(string file, ReadOnlySpan<byte> content)
    {
        try
        {
            var draft = $"{file}.{Path.GetRandomFileName()}";
            Directory.CreateDirectory(Path.GetDirectoryName(file) ?? "");
            try
            {
                File.WriteAllBytes(draft, content);
                File.Move(draft, file, overwrite: true);
            }
            finally
            {
                // It is still there if the disk is full, or on Windows if another run is reading the file.
                File.Delete(draft);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only home folder must not stop a run.
        }
    }
}
