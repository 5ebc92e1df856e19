using System.Reflection;
using System.Runtime.InteropServices;

namespace Railtakt.OrTools;

/// <summary>Finds the solver libraries that come with OR-Tools, whose file names carry a version.</summary>
internal static class NativeLibraries
{
    static NativeLibraries() => NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);

    /// <summary>Call this before any function of the library.</summary>
    public static bool Has(string name) => Locate(name) is not null;

    private static string? Locate(string name) => Directory
        .GetFiles(Path.GetDirectoryName(typeof(NativeLibraries).Assembly.Location) ?? AppContext.BaseDirectory, OperatingSystem.IsWindows() ? $"{name}.dll" : $"lib{name}.*")
        .FirstOrDefault();

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath) => Locate(name) is { } path ? NativeLibrary.Load(path) : 0;
}
