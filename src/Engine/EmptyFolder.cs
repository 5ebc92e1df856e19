using Railtakt.Core.Input;

namespace Railtakt.Engine;

internal static class EmptyFolder
{
    /// <summary>Refuses a path at which writing could replace something.</summary>
    public static void Require(string path, SourceLocation namedAt)
    {
        if (path.Length == 0 || File.Exists(path) || (Directory.Exists(path) && !Folders.LooksEmpty(path)))
        {
            throw new BadInputException(namedAt, $"\"{path}\" {(File.Exists(path) ? "exists already" : "is not an empty folder")}", "Choose a new name or an empty folder; nothing was changed.");
        }
    }
}
