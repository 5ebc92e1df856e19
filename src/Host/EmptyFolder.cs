namespace Railtakt.Host;

internal static class EmptyFolder
{
    /// <summary>Refuses a path at which writing could replace something.</summary>
    public static void Require(string path, SourceLocation namedAt)
    {
        if (path.Length == 0 || File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
        {
            throw new BadInputException(namedAt, $"\"{path}\" is not an empty folder", "Choose a new or empty one; nothing was changed.");
        }
    }
}
