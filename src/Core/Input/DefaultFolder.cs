namespace Railtakt.Core.Input;

/// <summary>Where results go when nobody says. Scenarios or studies of one name in different folders each get their own.</summary>
internal static class DefaultFolder
{
    private const string Results = "results";

    /// <summary>The first to ask gets its file's name. A hidden file beside the folder says whose it is.</summary>
    public static string For(string file, string results = Results)
    {
        var full = Path.GetFullPath(file);
        var name = Path.GetFileNameWithoutExtension(full);
        var longer = $"{Path.GetFileName(Path.GetDirectoryName(full))}-{name}";
        var names = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{longer}-{number}").Prepend(longer).Prepend(name);
        return Path.Combine(results, names.First(candidate => Takes(results, candidate, full)));
    }

    private static bool Takes(string results, string name, string file)
    {
        var (mark, own) = (Path.Combine(results, $".{name}.source"), Path.GetRelativePath(results, file));
        try
        {
            var owner = File.Exists(mark) ? File.ReadAllText(mark) : own;
            var hasLapsed = !Path.Exists(Path.Combine(results, owner)) && !Path.Exists(Path.Combine(results, name));
            if (!Folders.Paths.Equals(owner, own) && !hasLapsed)
            {
                return false;
            }

            if (hasLapsed || !File.Exists(mark))
            {
                Directory.CreateDirectory(results);
                File.WriteAllText(mark, own);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Whoever then writes the folder says what is wrong with it.
        }

        return true;
    }
}
