using System.Reflection;
using System.Runtime.InteropServices;

namespace Railtakt.OrTools;

/// <summary>Finds the solver libraries that come with OR-Tools, whose file names carry a version.</summary>
internal static class NativeLibraries
{
    static NativeLibraries() => NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);

    // The command line has them beside this plugin. A program that embeds the engine has them where NuGet put them.
    private static IEnumerable<string> Folders =>
    [
        Path.GetDirectoryName(typeof(NativeLibraries).Assembly.Location) ?? AppContext.BaseDirectory,
        .. $"{AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES")}".Split(Path.PathSeparator).Where(Directory.Exists),
    ];

    /// <summary>Call this before any function of the library.</summary>
    public static bool Has(string name) => Locate(name) is not null;

    private static string? Locate(string name)
    {
        var pattern = OperatingSystem.IsWindows() ? $"{name}.dll" : $"lib{name}.*";
        return Folders.SelectMany(folder => Directory.GetFiles(folder, pattern)).FirstOrDefault();
    }

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath) => Locate(name) is { } path ? NativeLibrary.Load(path) : 0;
}
