namespace Railtakt.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file of the outside data sets; skips the test where they are absent.</summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(PathOf(Path.Combine("..", "shared", relative)));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relative}.");
        return path;
    }

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Railtakt.slnx"))
        ? folder.FullName
        : FindRoot(folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository."));
}
